/* JSON documents: parsing, forgiving access to members, and the envelope of a .b65 file,
 *
 *     {"format": "banco65", "kind": "sprites", "version": 1, ...}
 */
#pragma once

#include <json-glib/json-glib.h>

/* Reads text in any usual encoding whose top level is an object. */
JsonObject *b65_json_parse(GBytes *bytes, GError **error);

/* Whether the text starts like an object and mentions "`word`", without parsing it. */
gboolean b65_json_mentions(GBytes *bytes, const char *word);

char *b65_json_to_text(JsonObject *object, gboolean pretty);
GBytes *b65_json_to_bytes(JsonObject *object, gboolean pretty);

/* Fails on a document beyond the limits of b65_json_parse, which could never be opened again. */
GBytes *b65_json_to_readable_bytes(JsonObject *object, gboolean pretty, GError **error);

/* Each takes NULL for `object` or `node`, and gives `fallback`, FALSE or NULL for a value that is
 * missing or of another type. A number is also brought into 0 to `max`. */
guint b65_json_node_number(JsonNode *node, guint max, guint fallback);
guint b65_json_number(JsonObject *object, const char *key, guint max, guint fallback);
gboolean b65_json_flag(JsonObject *object, const char *key);
const char *b65_json_node_string(JsonNode *node);
const char *b65_json_string(JsonObject *object, const char *key);
JsonObject *b65_json_object(JsonObject *object, const char *key);
JsonArray *b65_json_array(JsonObject *object, const char *key);
guint b65_json_length(JsonArray *array);
JsonObject *b65_json_object_at(JsonArray *array, guint index);

JsonObject *b65_json_envelope_new(const char *kind, guint version);

/* The "kind" of a Banco65 document that is no newer than `version`. `document` owns it. */
const char *b65_json_envelope_kind(JsonObject *document, guint version, GError **error);

/* Whether it is a Banco65 document of this kind, of any version. */
gboolean b65_json_has_kind(GBytes *bytes, const char *wanted);
