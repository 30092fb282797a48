#include "memory-files.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "formats/records/records.h"
#include "widgets/controls.h"

static const B65FileFormat FORMATS[] = {
    {N_("Intel HEX"), B65_INTEL_EXTENSIONS},
    {N_("Motorola S-records"), B65_MOTOROLA_EXTENSIONS},
    {N_("MOS paper tape"), B65_MOS_EXTENSIONS},
    {N_("Raw binary"), B65_RAW_EXTENSIONS},
    {0},
};

typedef struct {
    GtkWidget *dialog;
    GtkWidget *entries[2];
    guint count;
    guint64 values[2];
} Question;

static void check_addresses(Question *question)
{
    gboolean valid = TRUE;
    for (guint i = 0; i < question->count; i++) {
        g_autofree char *text = g_strdup(gtk_entry_get_text(GTK_ENTRY(question->entries[i])));
        valid &=
            b65_text_to_number(g_strstrip(text), B65_LOAD_IMAGE_SIZE - 1, &question->values[i]);
    }
    valid &= question->values[0] <= question->values[question->count - 1];
    gtk_dialog_set_response_sensitive(GTK_DIALOG(question->dialog), GTK_RESPONSE_OK, valid);
}

/* Asks for the first address, and for the last if `last` is not NULL. */
static gboolean ask_for_range(B65Workbench *workbench, const char *title, guint *first, guint *last)
{
    Question question = {.count = last ? 2 : 1};
    question.dialog = gtk_dialog_new_with_buttons(
        title, GTK_WINDOW(b65_workbench_get_window(workbench)), GTK_DIALOG_MODAL, _("_Cancel"),
        GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(question.dialog), GTK_RESPONSE_OK);
    GtkWidget *form = b65_form_new();
    g_object_set(form, "margin", 3 * B65_SPACING, NULL);
    for (guint i = 0; i < question.count; i++) {
        question.entries[i] = g_object_new(
            GTK_TYPE_ENTRY, "text", i ? "$03FF" : "$0200", "activates-default", TRUE,
            "tooltip-text", _("In decimal, or in hex after a $"), "visible", TRUE, NULL);
        b65_form_add(form, i ? _("_Last address") : _("_First address"), question.entries[i]);
        g_signal_connect_swapped(question.entries[i], "changed", G_CALLBACK(check_addresses),
                                 &question);
    }
    gtk_container_add(GTK_CONTAINER(gtk_dialog_get_content_area(GTK_DIALOG(question.dialog))),
                      form);
    check_addresses(&question);
    const gboolean agreed = gtk_dialog_run(GTK_DIALOG(question.dialog)) == GTK_RESPONSE_OK;
    gtk_widget_destroy(question.dialog);
    *first = (guint)question.values[0];
    if (last)
        *last = (guint)question.values[1];
    return agreed;
}

/* NULL without an error if the user cancels. */
static B65LoadImage *read_image(B65Workbench *workbench, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = b65_file_read(path, error);
    if (!contents)
        return NULL;
    const gsize size = g_bytes_get_size(contents);
    const B65FileFormat *format = b65_file_format_find(FORMATS, path);
    const gboolean named_records = format && !b65_file_has_extension(path, B65_RAW_EXTENSIONS);
    B65LoadImage *image = NULL;
    guint first = 0;
    if (named_records || b65_records_identify(contents) != B65_RECORDS_NONE)
        image = b65_records_read(contents, error);
    else if (!ask_for_range(workbench, _("Load into Memory"), &first, NULL))
        return NULL;
    else if (first + size > B65_LOAD_IMAGE_SIZE)
        b65_fail(error, _("a program of %zu bytes does not fit at $%04X"), size, first);
    else
        image = b65_load_image_new(first, g_bytes_get_data(contents, NULL), size);
    if (!image)
        b65_blame(error, path);
    return image;
}

static void store_image(B65Machine *machine, void *data, G_GNUC_UNUSED GError **error)
{
    const B65LoadImage *image = data;
    for (guint at = b65_load_image_next(image, 0); at < B65_LOAD_IMAGE_SIZE;) {
        guint end = at;
        while (end < B65_LOAD_IMAGE_SIZE && image->present[end])
            end++;
        b65_machine_write(machine, B65_SPACE_CPU, at, &image->bytes[at], end - at);
        at = b65_load_image_next(image, end);
    }
}

void b65_load_memory(B65Workbench *workbench)
{
    g_autofree char *path =
        b65_choose_file(b65_workbench_get_window(workbench), _("Load into Memory"), FORMATS);
    g_autoptr(GError) error = NULL;
    B65LoadImage *image = path ? read_image(workbench, path, &error) : NULL;
    if (error)
        b65_workbench_report(workbench, error);
    if (!image)
        return;
    b65_workbench_note(workbench, _("Loaded into memory from $%04X on"),
                       b65_load_image_next(image, 0));
    b65_runner_call(b65_workbench_get_runner(workbench), store_image, image, g_free, NULL, NULL);
}

typedef struct {
    char *path;
    guint first, size;
    guint8 bytes[B65_LOAD_IMAGE_SIZE];
} Range;

static void fetch_range(B65Machine *machine, void *data, G_GNUC_UNUSED GError **error)
{
    Range *range = data;
    b65_machine_read(machine, B65_SPACE_CPU, range->first, range->bytes, range->size);
}

static void save_range(void *workbench, void *data, G_GNUC_UNUSED const GError *unused)
{
    const Range *range = data;
    const char *path = range->path;
    g_autofree B65LoadImage *image = b65_load_image_new(range->first, range->bytes, range->size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = b65_records_write(image, path, &error);
    g_autofree char *name = b65_display_name(path);
    if (contents && b65_file_write(path, contents, &error))
        b65_workbench_note(workbench, _("Saved %s"), name);
    else
        b65_workbench_report(workbench, error);
}

static void range_free(void *data)
{
    g_free(((Range *)data)->path);
    g_free(data);
}

void b65_save_memory(B65Workbench *workbench)
{
    guint first = 0, last = 0;
    if (!ask_for_range(workbench, _("Save Memory"), &first, &last))
        return;
    g_autofree char *name = g_strdup_printf("%04X-%04X.hex", first, last);
    char *path =
        b65_choose_save_path(b65_workbench_get_window(workbench), _("Save Memory"), name, FORMATS);
    if (!path)
        return;
    Range *range = g_new0(Range, 1);
    range->path = path;
    range->first = first;
    range->size = last - first + 1;
    b65_runner_call(b65_workbench_get_runner(workbench), fetch_range, range, range_free, save_range,
                    workbench);
}
