#include "shell/dialogs.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "shell/preferences.h"
#include "widgets/controls.h"

static GtkWindow *window_of(GtkWidget *widget)
{
    GtkWidget *top = gtk_widget_get_toplevel(widget);
    if (GTK_IS_WINDOW(top))
        return GTK_WINDOW(top);
    return gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
}

char *b65_display_name(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    return b65_text_printable(name);
}

const B65FileFormat *b65_file_format_find(const B65FileFormat *formats, const char *path)
{
    for (; formats != NULL && formats->label != NULL; formats++)
        if (b65_file_has_extension(path, formats->extensions))
            return formats;
    return NULL;
}

/* Questions */

static GtkDialog *question_new(GtkWidget *parent, const char *question, const char *detail)
{
    GtkWidget *dialog =
        gtk_message_dialog_new(window_of(parent), GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION,
                               GTK_BUTTONS_NONE, "%s", question);
    g_object_set(dialog, "secondary-text", detail, NULL);
    return GTK_DIALOG(dialog);
}

static int run_question(GtkDialog *dialog, int suggested)
{
    gtk_dialog_set_default_response(dialog, suggested);
    int response = gtk_dialog_run(dialog);
    gtk_widget_destroy(GTK_WIDGET(dialog));
    return response;
}

gboolean b65_confirm(GtkWidget *parent, const char *question, const char *detail,
                     const char *button)
{
    GtkDialog *dialog = question_new(parent, question, detail);
    gtk_dialog_add_buttons(dialog, _("_Cancel"), GTK_RESPONSE_CANCEL, button, GTK_RESPONSE_ACCEPT,
                           NULL);
    return run_question(dialog, GTK_RESPONSE_CANCEL) == GTK_RESPONSE_ACCEPT;
}

GtkResponseType b65_ask_to_save(GtkWidget *parent, const char *name)
{
    g_autofree char *question = g_strdup_printf(_("Save the changes to “%s”?"), name);
    GtkDialog *dialog =
        question_new(parent, question, _("Changes that are not saved will be lost."));
    b65_add_class(gtk_dialog_add_button(dialog, _("_Discard"), GTK_RESPONSE_NO),
                  GTK_STYLE_CLASS_DESTRUCTIVE_ACTION);
    gtk_dialog_add_buttons(dialog, _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Save"), GTK_RESPONSE_YES,
                           NULL);
    int response = run_question(dialog, GTK_RESPONSE_YES);
    return response == GTK_RESPONSE_YES || response == GTK_RESPONSE_NO ? response
                                                                       : GTK_RESPONSE_CANCEL;
}

/* File choosers */

static GtkFileChooser *chooser_new(GtkWidget *parent, const char *title,
                                   GtkFileChooserAction action, const char *button)
{
    GtkWidget *dialog =
        gtk_file_chooser_dialog_new(title, window_of(parent), action, _("_Cancel"),
                                    GTK_RESPONSE_CANCEL, button, GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    g_autofree char *folder = b65_preferences_dup_path("window", "folder");
    gboolean known = folder != NULL && g_file_test(folder, G_FILE_TEST_IS_DIR);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog),
                                        known ? folder : g_get_home_dir());
    return GTK_FILE_CHOOSER(dialog);
}

static void remember_folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    b65_preferences_set_path("window", "folder", folder);
}

static gboolean filter_by_extension(const GtkFileFilterInfo *info, gpointer extensions)
{
    return b65_file_has_extension(info->display_name, extensions);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *extensions)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    if (extensions != NULL)
        gtk_file_filter_add_custom(filter, GTK_FILE_FILTER_DISPLAY_NAME, filter_by_extension,
                                   g_strdup(extensions), g_free);
    else
        gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

static void add_filters(GtkFileChooser *chooser, const B65FileFormat *formats)
{
    if (formats == NULL)
        return;
    if (formats[1].label != NULL) {
        g_autoptr(GString) all = g_string_new(formats->extensions);
        for (const B65FileFormat *format = formats + 1; format->label != NULL; format++)
            g_string_append_printf(all, " %s", format->extensions);
        add_filter(chooser, _("All supported files"), all->str);
    }
    for (const B65FileFormat *format = formats; format->label != NULL; format++)
        add_filter(chooser, _(format->label), format->extensions);
    add_filter(chooser, _("All files"), NULL);
}

static GStrv run_chooser(GtkFileChooser *chooser)
{
    GSList *paths = NULL;
    if (gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_ACCEPT)
        paths = gtk_file_chooser_get_filenames(chooser);
    gtk_widget_destroy(GTK_WIDGET(chooser));
    if (paths == NULL)
        return NULL;

    remember_folder_of(paths->data);
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();
    for (GSList *path = paths; path != NULL; path = path->next)
        g_strv_builder_add(list, path->data);
    g_slist_free_full(paths, g_free);
    return g_strv_builder_end(list);
}

static char *run_chooser_for_one(GtkFileChooser *chooser)
{
    g_auto(GStrv) paths = run_chooser(chooser);
    return paths != NULL ? g_strdup(paths[0]) : NULL;
}

GStrv b65_choose_files(GtkWidget *parent, const char *title, const B65FileFormat *formats)
{
    GtkFileChooser *chooser = chooser_new(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, _("_Open"));
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    add_filters(chooser, formats);
    return run_chooser(chooser);
}

char *b65_choose_file(GtkWidget *parent, const char *title, const B65FileFormat *formats)
{
    GtkFileChooser *chooser = chooser_new(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, _("_Open"));
    add_filters(chooser, formats);
    return run_chooser_for_one(chooser);
}

char *b65_choose_folder(GtkWidget *parent, const char *title)
{
    return run_chooser_for_one(
        chooser_new(parent, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("_Select")));
}

/* Saving */

/* `name` ending as `format` asks, in place of another ending of `formats`. */
static char *with_extension(const char *name, const B65FileFormat *format,
                            const B65FileFormat *formats)
{
    if (b65_file_has_extension(name, format->extensions))
        return g_strdup(name);
    const B65FileFormat *old = b65_file_format_find(formats, name);
    gsize length = strlen(name);
    if (old != NULL) /* an extension may have a dot of its own, as in .acme.asm */
        for (const char *dot = strrchr(name, '.'); dot >= name; dot--)
            if (*dot == '.' && b65_file_has_extension(dot, old->extensions)) {
                length = (gsize)(dot - name);
                break;
            }
    return g_strdup_printf("%.*s.%.*s", (int)length, name, (int)strcspn(format->extensions, " "),
                           format->extensions);
}

static void on_format_changed(GtkComboBox *choice, GtkFileChooser *chooser)
{
    const B65FileFormat *formats = g_object_get_data(G_OBJECT(choice), "formats");
    g_autofree char *name = gtk_file_chooser_get_current_name(chooser);
    g_autofree char *renamed =
        with_extension(name, &formats[gtk_combo_box_get_active(choice)], formats);
    gtk_file_chooser_set_current_name(chooser, renamed);
}

static GtkComboBox *add_format_choice(GtkFileChooser *chooser, const B65FileFormat *formats)
{
    GtkWidget *choice = gtk_combo_box_text_new();
    for (const B65FileFormat *format = formats; format->label != NULL; format++) {
        g_autofree char *text =
            g_strdup_printf("%s (.%.*s)", _(format->label), (int)strcspn(format->extensions, " "),
                            format->extensions);
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(choice), text);
    }
    g_object_set_data(G_OBJECT(choice), "formats", (gpointer)formats);
    g_signal_connect(choice, "changed", G_CALLBACK(on_format_changed), chooser);
    GtkWidget *form = b65_form_new();
    b65_form_add(form, _("_Format"), choice);
    gtk_widget_set_hexpand(choice, FALSE);
    gtk_file_chooser_set_extra_widget(chooser, form);
    return GTK_COMBO_BOX(choice);
}

static gboolean may_write(GtkWidget *parent, const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    g_autofree char *name = b65_display_name(path);
    g_autofree char *question = g_strdup_printf(_("Replace “%s”?"), name);
    return b65_confirm(parent, question, _("A file of this name is already in the folder."),
                       _("_Replace"));
}

char *b65_choose_save_path(GtkWidget *parent, const char *title, const char *name,
                           const B65FileFormat *formats)
{
    GtkFileChooser *chooser = chooser_new(parent, title, GTK_FILE_CHOOSER_ACTION_SAVE, _("_Save"));
    g_autofree char *folder = g_path_get_dirname(name);
    g_autofree char *shown = b65_display_name(name);
    if (g_path_is_absolute(name))
        gtk_file_chooser_set_current_folder(chooser, folder);
    gtk_file_chooser_set_current_name(chooser, shown);
    GtkComboBox *choice = add_format_choice(chooser, formats);
    const B65FileFormat *suggested = b65_file_format_find(formats, name);
    gtk_combo_box_set_active(choice, suggested != NULL ? (int)(suggested - formats) : 0);

    char *path = NULL;
    while (path == NULL && gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_ACCEPT) {
        g_autofree char *typed = gtk_file_chooser_get_filename(chooser);
        if (typed == NULL)
            continue;
        path = b65_file_format_find(formats, typed) != NULL
                   ? g_strdup(typed)
                   : with_extension(typed, &formats[gtk_combo_box_get_active(choice)], formats);
        if (may_write(GTK_WIDGET(chooser), path))
            remember_folder_of(path);
        else
            g_clear_pointer(&path, g_free);
    }
    gtk_widget_destroy(GTK_WIDGET(chooser));
    return path;
}
