/* Autosaved copies of unsaved documents.
 *
 * Each running Banco65 has a folder of its own under recovery/ in the state folder, and holds a
 * lock on it. A folder that nobody holds was left by a crash. In it, PANEL.EXTENSION is a document
 * and PANEL.origin has the path of the file that it belongs to.
 */
#include "shell/private.h"

#include "base/error.h"
#include "base/file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define PRIVATE_FOLDER 0700

static char *recovery_root(void)
{
    return g_build_filename(g_get_user_state_dir(), "banco65", "recovery", NULL);
}

static char *file_in(const char *folder, const B65PanelInfo *info, const char *extension)
{
    return g_strdup_printf("%s/%s.%s", folder, info->id, extension);
}

/* Returns the descriptor that holds the lock, or -1. */
static int lock_folder(const char *folder)
{
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0) {
        g_close(lock, NULL);
        return -1;
    }
    return lock;
}

static const char *own_folder(B65Workbench *self)
{
    if (self->recovery_folder == NULL) {
        g_autofree char *root = recovery_root();
        g_autofree char *name = g_uuid_string_random();
        self->recovery_folder = g_build_filename(root, name, NULL);
        g_mkdir_with_parents(self->recovery_folder, PRIVATE_FOLDER);
        self->recovery_lock = lock_folder(self->recovery_folder);
    }
    return self->recovery_folder;
}

static void remove_copy(const char *folder, const B65PanelInfo *info)
{
    g_autofree char *copy = file_in(folder, info, info->document->lossless);
    g_autofree char *origin = file_in(folder, info, "origin");
    g_remove(copy);
    g_remove(origin);
}

void b65_recovery_save(B65Panel *panel)
{
    B65Workbench *workbench = b65_panel_get_workbench(panel);
    const B65PanelInfo *info = b65_panel_get_info(panel);
    g_autofree char *copy = file_in(own_folder(workbench), info, info->document->lossless);
    g_autofree char *origin = file_in(own_folder(workbench), info, "origin");
    const char *path = b65_panel_get_path(panel) != NULL ? b65_panel_get_path(panel) : "";

    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = info->document->encode(panel, copy, warnings, &error);
    g_autoptr(GBytes) path_bytes = g_bytes_new(path, strlen(path));
    if (bytes == NULL || !b65_file_write(origin, path_bytes, &error) ||
        !b65_file_write(copy, bytes, &error))
        b65_workbench_note(workbench, _("Autosave failed: %s"), error->message);
}

void b65_recovery_forget(B65Panel *panel)
{
    const char *folder = b65_panel_get_workbench(panel)->recovery_folder;
    if (folder != NULL)
        remove_copy(folder, b65_panel_get_info(panel));
}

static void restore_document(B65Workbench *self, const char *folder, const B65PanelInfo *info)
{
    g_autofree char *copy = file_in(folder, info, info->document->lossless);
    g_autoptr(GBytes) bytes = b65_file_read(copy, NULL);
    B65Panel *panel = bytes != NULL ? b65_workbench_get_panel(self, info->id) : NULL;
    if (panel == NULL || b65_panel_is_modified(panel)) /* a second copy waits for the next start */
        return;

    g_autofree char *origin = file_in(folder, info, "origin");
    g_autofree char *path = NULL;
    gboolean titled = g_file_get_contents(origin, &path, NULL, NULL) && *path != '\0';
    g_autoptr(B65File) file = b65_file_new(copy, bytes);
    g_autoptr(GError) error = NULL;
    if (!b65_document_recover(panel, file, titled ? path : NULL, &error)) {
        /* Kept for whoever wants to look, under a name that is not tried again. */
        g_autofree char *damaged = g_strconcat(copy, ".damaged", NULL);
        g_rename(copy, damaged);
        b65_workbench_report(self, error);
        return;
    }
    remove_copy(folder, info);
    if (!b65_dock_holds(self->dock, info->id) && info->workspace != NULL)
        b65_workbench_set_workspace(self, info->workspace);
    b65_workbench_present(self, info->id);
    g_autofree char *name = b65_panel_dup_name(panel);
    g_autofree char *text = g_strdup_printf(
        _("Banco65 did not close normally. Your unsaved changes to “%s” have been recovered."),
        name);
    b65_message_bar_add(self->message_bar, GTK_MESSAGE_WARNING, text);
}

void b65_recovery_restore(B65Workbench *self)
{
    g_autofree char *root = recovery_root();
    g_autoptr(GDir) folders = g_dir_open(root, 0, NULL);
    for (const char *name; folders != NULL && (name = g_dir_read_name(folders)) != NULL;) {
        g_autofree char *folder = g_build_filename(root, name, NULL);
        int lock = lock_folder(folder);
        if (lock < 0)
            continue;
        B65_FOR_EACH (B65PanelInfo, info, panels, id)
            if (info->document != NULL)
                restore_document(self, folder, info);
        g_rmdir(folder);
        g_close(lock, NULL);
    }
}

/* Copies of work that is still unsaved stay: the window was closed without asking. */
void b65_recovery_finish(B65Workbench *self)
{
    for (GList *link = self->panels.head; link != NULL; link = link->next)
        if (b65_panel_is_modified(link->data))
            b65_recovery_save(link->data);
    if (self->recovery_folder == NULL)
        return;
    g_rmdir(self->recovery_folder);
    if (self->recovery_lock >= 0)
        g_close(self->recovery_lock, NULL);
    g_clear_pointer(&self->recovery_folder, g_free);
}
