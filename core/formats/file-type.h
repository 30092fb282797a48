/* The kinds of file that Banco65 knows. Each area of core offers a family of them. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct {
    char *path; /* names the file in messages; it need not exist */
    GBytes *contents;
} B65File;

B65File *b65_file_new(const char *path, GBytes *contents);
void b65_file_free(B65File *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(B65File, b65_file_free)

/* What a file is for, and so who opens it. */
typedef enum {
    B65_FILE_PROGRAM, /* starts in a machine: programs, listings, cartridges, hex records */
    B65_FILE_MEDIUM,  /* a disk or a tape */
    B65_FILE_TUNE,
    B65_FILE_SONG,
    B65_FILE_INSTRUMENT,
    B65_FILE_SPRITES,
    B65_FILE_CHARSET,
    B65_FILE_PICTURE, /* could become sprites or a charset */
    B65_FILE_SNAPSHOT,
} B65FileKind;

typedef struct {
    const char *id;         /* the "format" of `info` */
    const char *label;      /* marked with N_ */
    const char *extensions; /* "spd spr" */
    B65FileKind kind;

    /* Whether the content proves the type, whatever the name. NULL: known by extension only. */
    gboolean (*has_signature)(GBytes *contents);

    /* The errors of these two give the cause; the caller names the file. Either may be NULL. */

    /* Adds the facts of `info`: "name", "sprites", "load" and so on. */
    gboolean (*describe)(const B65File *file, JsonObject *facts, GError **error);

    /* Returns the file in the format that the extension of `target` asks for. `options` maps the
     * names of the given options ("machine" and the family's own) to their text. What the target
     * cannot hold is told in translated sentences, added to `warnings`. */
    GBytes *(*convert)(const B65File *file, const char *target, GHashTable *options,
                       GPtrArray *warnings, GError **error);
} B65FileType;

/* An option of `convert`. */
typedef struct {
    const char *name;
    const char *placeholder; /* of its value; NULL for a flag */
    const char *help;        /* marked with N_ */
} B65ConvertOption;

typedef struct {
    const B65FileType *types;        /* ends with a zeroed entry */
    const B65ConvertOption *options; /* likewise; may be NULL */
} B65FileFamily;

extern const B65FileFamily b65_basic_files;
extern const B65FileFamily b65_graphics_files;
extern const B65FileFamily b65_media_files;
extern const B65FileFamily b65_program_files;
extern const B65FileFamily b65_record_files;
extern const B65FileFamily b65_snapshot_files;
extern const B65FileFamily b65_song_files;
extern const B65FileFamily b65_tune_files;
