#include "formats/document-json.h"

#include <string.h>

#include "base/error.h"
#include "base/text.h"

#define FORMAT "banco65"

/* The parser calls itself for each level, so nesting is bounded before it starts. */
#define DEPTH_LIMIT 64

static gboolean is_too_deep(const char *text)
{
    int depth = 0;
    char quote = 0;

    for (const char *c = text; *c && depth <= DEPTH_LIMIT; c++) {
        if (quote && *c == '\\' && c[1])
            c++;
        else if (quote)
            quote = (char)(*c == quote ? 0 : quote);
        else if (*c == '"' || *c == '\'')
            quote = *c;
        else if (*c == '[' || *c == '{')
            depth++;
        else if ((*c == ']' || *c == '}') && depth > 0)
            depth--;
    }
    return depth > DEPTH_LIMIT;
}

JsonObject *b65_json_parse(GBytes *bytes, GError **error)
{
    g_autofree char *text = b65_text_decode(bytes, error);
    g_autoptr(JsonParser) parser = json_parser_new();

    if (!text)
        return NULL;
    if (*g_strchug(text) != '{' || is_too_deep(text) ||
        !json_parser_load_from_data(parser, text, -1, NULL) ||
        !JSON_NODE_HOLDS_OBJECT(json_parser_get_root(parser))) {
        b65_fail(error, _("the file is damaged or cut short: it is not a JSON object"));
        return NULL;
    }
    return json_node_dup_object(json_parser_get_root(parser));
}

gboolean b65_json_mentions(GBytes *bytes, const char *word)
{
    g_autofree char *text = b65_text_decode(bytes, NULL);
    g_autofree char *quoted = g_strdup_printf("\"%s\"", word);

    return text && *g_strchug(text) == '{' && strstr(text, quoted);
}

char *b65_json_to_text(JsonObject *object, gboolean pretty)
{
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), object);
    return json_to_string(root, pretty);
}

GBytes *b65_json_to_bytes(JsonObject *object, gboolean pretty)
{
    g_autofree char *text = b65_json_to_text(object, pretty);
    char *line = g_strconcat(text, "\n", NULL);

    return g_bytes_new_take(line, strlen(line));
}

static JsonNode *member(JsonObject *object, const char *key)
{
    return object ? json_object_get_member(object, key) : NULL;
}

static gboolean holds(JsonNode *node, GType type)
{
    return node && json_node_get_value_type(node) == type;
}

guint b65_json_node_number(JsonNode *node, guint max, guint fallback)
{
    if (!holds(node, G_TYPE_INT64) && !holds(node, G_TYPE_DOUBLE))
        return fallback;
    const double value = json_node_get_double(node);
    return (guint)CLAMP(value, 0, max);
}

guint b65_json_number(JsonObject *object, const char *key, guint max, guint fallback)
{
    return b65_json_node_number(member(object, key), max, fallback);
}

gboolean b65_json_flag(JsonObject *object, const char *key)
{
    JsonNode *node = member(object, key);
    return holds(node, G_TYPE_BOOLEAN) ? json_node_get_boolean(node)
                                       : b65_json_node_number(node, 1, 0) != 0;
}

const char *b65_json_node_string(JsonNode *node)
{
    const char *text = holds(node, G_TYPE_STRING) ? json_node_get_string(node) : NULL;
    return text && g_utf8_validate(text, -1, NULL) ? text : NULL;
}

const char *b65_json_string(JsonObject *object, const char *key)
{
    return b65_json_node_string(member(object, key));
}

JsonObject *b65_json_object(JsonObject *object, const char *key)
{
    JsonNode *node = member(object, key);
    return holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
}

JsonArray *b65_json_array(JsonObject *object, const char *key)
{
    JsonNode *node = member(object, key);
    return holds(node, JSON_TYPE_ARRAY) ? json_node_get_array(node) : NULL;
}

guint b65_json_length(JsonArray *array)
{
    return array ? json_array_get_length(array) : 0;
}

JsonObject *b65_json_object_at(JsonArray *array, guint index)
{
    JsonNode *node = index < b65_json_length(array) ? json_array_get_element(array, index) : NULL;
    return holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
}

JsonObject *b65_json_envelope_new(const char *kind, guint version)
{
    JsonObject *document = json_object_new();

    json_object_set_string_member(document, "format", FORMAT);
    json_object_set_string_member(document, "kind", kind);
    json_object_set_int_member(document, "version", version);
    return document;
}

const char *b65_json_envelope_kind(JsonObject *document, guint version, GError **error)
{
    const char *kind = b65_json_string(document, "kind");

    if (!kind || g_strcmp0(b65_json_string(document, "format"), FORMAT) != 0) {
        b65_fail(error, _("not a Banco65 document"));
        return NULL;
    }
    if (b65_json_number(document, "version", G_MAXUINT, 1) > version) {
        b65_fail(error, _("the document was saved by a later version of Banco65"));
        return NULL;
    }
    return kind;
}

gboolean b65_json_has_kind(GBytes *bytes, const char *wanted)
{
    g_autoptr(JsonObject) document =
        b65_json_mentions(bytes, FORMAT) ? b65_json_parse(bytes, NULL) : NULL;
    const char *kind = document ? b65_json_envelope_kind(document, G_MAXUINT, NULL) : NULL;

    return g_strcmp0(kind, wanted) == 0;
}
