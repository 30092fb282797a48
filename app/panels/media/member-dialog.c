#include "panels/media/member-dialog.h"

#include "base/error.h"
#include "base/file.h"
#include "formats/media/archive.h"
#include "shell/dialogs.h"
#include "widgets/controls.h"

/* Returns the place of the chosen name, or -1. */
static int ask(GtkWidget *window, const char *path, GStrv names)
{
    g_autofree char *archive = b65_display_name(path);
    GtkWidget *dialog = gtk_message_dialog_new(
        GTK_WINDOW(window), GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE,
        _("Which image in “%s” is to be inserted?"), archive);
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Insert"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);

    GtkWidget *choice = b65_describe(gtk_combo_box_text_new(), _("Image"));
    for (char **name = names; *name; name++) {
        g_autofree char *shown = b65_display_name(*name);
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(choice), shown);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(choice), 0);
    gtk_container_add(
        GTK_CONTAINER(gtk_message_dialog_get_message_area(GTK_MESSAGE_DIALOG(dialog))), choice);
    gtk_widget_show(choice);

    const gboolean accepted = gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT;
    const int place = accepted ? gtk_combo_box_get_active(GTK_COMBO_BOX(choice)) : -1;
    gtk_widget_destroy(dialog);
    return place;
}

char *b65_choose_member(GtkWidget *window, const char *path, const char *extensions)
{
    g_autoptr(GBytes) contents = b65_file_read(path, NULL); /* opening it will say what is wrong */
    g_autoptr(B65File) file = contents ? b65_file_new(path, contents) : NULL;
    g_auto(GStrv) names = file ? b65_archive_members(file, extensions) : NULL;
    if (!names || !names[0])
        return g_strdup(path);
    const int place = names[1] ? ask(window, path, names) : 0;
    return place < 0 ? NULL : g_build_filename(path, names[place], NULL);
}
