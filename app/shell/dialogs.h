/* The common dialogs. Each waits for its answer while the machine and the panels run on.
 * `parent` is any widget of the window. Texts are passed already translated. */
#pragma once

#include <gtk/gtk.h>

/* A table of these ends with a zeroed entry. */
typedef struct {
    const char *label;      /* marked with N_ */
    const char *extensions; /* "spd spr"; the first is given to a new file */
} B65FileFormat;

/* These return a path that the caller frees, or NULL if the user cancels. */

/* `formats` may be NULL. */
char *b65_choose_file(GtkWidget *parent, const char *title, const B65FileFormat *formats);
char *b65_choose_folder(GtkWidget *parent, const char *title);

/* `name` is a suggestion, perhaps with a folder and an extension. The result always ends in an
 * extension of `formats`, and the user has agreed to replace a file that is there. */
char *b65_choose_save_path(GtkWidget *parent, const char *title, const char *name,
                           const B65FileFormat *formats);

/* Several files at once; NULL if the user cancels. */
GStrv b65_choose_files(GtkWidget *parent, const char *title, const B65FileFormat *formats);

/* Whether the user pressed `button`, which has a mnemonic, and not Cancel. */
gboolean b65_confirm(GtkWidget *parent, const char *question, const char *detail,
                     const char *button);

/* Asks whether to save `name`: GTK_RESPONSE_YES, GTK_RESPONSE_NO or GTK_RESPONSE_CANCEL. */
GtkResponseType b65_ask_to_save(GtkWidget *parent, const char *name);

/* The format that `path`'s extension belongs to, or NULL. */
const B65FileFormat *b65_file_format_find(const B65FileFormat *formats, const char *path);

/* A file's name without its folder, fit to be shown. */
char *b65_display_name(const char *path);
