#include "panels/media/media-panel.h"

#include "base/error.h"
#include "base/file.h"
#include "formats/programs/crt.h"
#include "panels/media/directory-view.h"
#include "panels/media/machine-font.h"
#include "panels/media/slots.h"
#include "widgets/controls.h"

typedef enum {
    ALWAYS,
    IN_DRIVE,
    WITH_MEDIUM,
    WITH_CHANGES,
    WITH_IMAGE,
} Need;

typedef struct {
    const char *icon, *text;
    void (*act)(B65Slot slot);
    Need need;
} Tool;

static const Tool TOOLS[] = {
    {"document-open-symbolic", N_("Insert an image"), b65_slot_insert, ALWAYS},
    {"folder-symbolic", N_("Use a folder as a disk"), b65_slot_insert_folder, IN_DRIVE},
    {"document-new-symbolic", N_("Insert a blank"), b65_slot_insert_blank, ALWAYS},
    {"document-save-symbolic", N_("Keep the changes"), b65_slot_save, WITH_CHANGES},
    {"document-save-as-symbolic", N_("Save the image as"), b65_slot_save_as, WITH_IMAGE},
    {"media-eject-symbolic", N_("Eject"), b65_slot_eject, WITH_MEDIUM},
};

static const struct {
    const char *icon, *text;
    b65_deck_key_t key;
} DECK_KEYS[] = {
    {"media-record-symbolic", N_("Record on the tape"), B65_DECK_RECORD},
    {"media-playback-start-symbolic", N_("Play the tape"), B65_DECK_PLAY},
    {"media-seek-backward-symbolic", N_("Rewind the tape"), B65_DECK_REWIND},
    {"media-seek-forward-symbolic", N_("Wind the tape forward"), B65_DECK_FORWARD},
    {"media-playback-stop-symbolic", N_("Stop the tape"), B65_DECK_STOP},
};

struct _B65MediaPanel {
    B65Panel parent;
    B65Probe *probe;
    GtkWidget *slots, *tools[G_N_ELEMENTS(TOOLS)], *keys[G_N_ELEMENTS(DECK_KEYS)];
    GtkWidget *deck, *counter, *name, *status, *pages, *list, *put_in, *take_out;
    GtkWidget *cartridge, *cartridge_name;
    guint chip;
    gboolean follows_media; /* the user has not chosen a slot of this machine */
    GBytes *image;
    B65Catalogue *catalogue;
};

G_DEFINE_FINAL_TYPE(B65MediaPanel, b65_media_panel, B65_TYPE_PANEL)

static B65Slot slot_of(B65MediaPanel *self)
{
    return (B65Slot){b65_panel_get_workbench(B65_PANEL(self)), self->chip};
}

/* Watching */

typedef struct {
    guint chip;
    gboolean follows_media, maps_cartridge;
    b65_media_state_t state; /* without its pointers */
    char *path;
    GBytes *image, *font; /* the image stays the same object while it is unchanged */
} View;

static void prepare(void *copy, void *panel)
{
    ((View *)copy)->chip = B65_MEDIA_PANEL(panel)->chip;
    ((View *)copy)->follows_media = B65_MEDIA_PANEL(panel)->follows_media;
}

static gboolean maps_cartridge(const B65Machine *machine)
{
    b65_region_t regions[B65_MAX_REGIONS];
    for (gsize i = b65_machine_regions(machine, B65_SPACE_CPU, regions); i-- > 0;) {
        if (regions[i].kind == B65_REGION_CARTRIDGE)
            return TRUE;
    }
    return FALSE;
}

static void capture(B65Machine *machine, void *copy, G_GNUC_UNUSED void *state)
{
    View *view = copy;
    const B65MachineInfo *info = b65_machine_info(machine);
    view->maps_cartridge = maps_cartridge(machine);
    for (guint chip = info->chip_count; view->follows_media && chip-- > 0;) {
        if (b65_media_of(info, chip) && b65_media_state(machine, chip).image)
            view->chip = chip;
    }
    const gboolean is_slot = view->chip < info->chip_count && b65_media_of(info, view->chip);
    view->state = is_slot ? b65_media_state(machine, view->chip) : (b65_media_state_t){.path = ""};
    g_free(view->path);
    view->path = g_strdup(view->state.path);

    g_autoptr(GBytes) image = g_bytes_new_static(view->state.image, view->state.size);
    const gboolean records = view->state.busy && view->state.key == B65_DECK_RECORD;
    if (view->image && (records || g_bytes_equal(view->image, image)))
        return;
    g_clear_pointer(&view->image, g_bytes_unref);
    view->image = g_bytes_new(view->state.image, view->state.size);
    g_clear_pointer(&view->font, g_bytes_unref);
    view->font = b65_machine_font_copy(machine);
}

static void clear_view(void *copy)
{
    View *view = copy;
    g_free(view->path);
    g_clear_pointer(&view->image, g_bytes_unref);
    g_clear_pointer(&view->font, g_bytes_unref);
}

static void show_directory(B65MediaPanel *self, const View *view)
{
    g_clear_pointer(&self->catalogue, b65_catalogue_free);
    g_clear_pointer(&self->image, g_bytes_unref);
    self->image = g_bytes_ref(view->image);
    self->catalogue = b65_catalogue_read(self->image, NULL);
    if (self->catalogue)
        b65_directory_view_fill(GTK_LIST_BOX(self->list), self->catalogue, view->font);
    gtk_stack_set_visible_child_name(GTK_STACK(self->pages), self->catalogue ? "files" : "empty");
    gtk_widget_set_sensitive(self->take_out, FALSE);
}

static void show_labels(B65MediaPanel *self, const View *view, const b65_media_t *media)
{
    g_autofree char *name = view->state.size ? b65_slot_medium_name(media, view->path) : NULL;
    b65_label_printf(self->name, view->state.modified ? _("%s (changed)") : "%s", name ? name : "");
    b65_label_printf(self->counter, "%03u", view->state.counter);
    const guint blocks = self->catalogue ? self->catalogue->blocks_free : 0;
    if (self->catalogue && self->catalogue->format == B65_MEDIUM_D64)
        b65_label_printf(self->status,
                         ngettext("%u block free · %s", "%u blocks free · %s", blocks), blocks,
                         view->state.message);
    else
        b65_label_printf(self->status, "%s", name ? view->state.message : "");
}

/* A cartridge may have switched itself off, and one from a snapshot has no file. */
static void show_cartridge(B65MediaPanel *self, const View *view)
{
    const B65File *file = b65_workbench_get_file(slot_of(self).workbench);
    gtk_widget_set_visible(self->cartridge, view->maps_cartridge ||
                                                (file && b65_crt_identify(file->contents, NULL)));
    g_autofree char *name = file ? b65_display_name(file->path) : NULL;
    if (name)
        b65_label_printf(self->cartridge_name, _("The cartridge “%s” is plugged in"), name);
    else
        b65_label_printf(self->cartridge_name, "%s", _("A cartridge is plugged in"));
}

static void show(const void *copy, void *panel)
{
    B65MediaPanel *self = panel;
    const View *view = copy;
    const B65MachineInfo *info = b65_panel_get_machine(panel);
    show_cartridge(self, view);
    if (view->chip != self->chip && self->follows_media) {
        g_autofree char *id = g_strdup_printf("%u", view->chip);
        gtk_combo_box_set_active_id(GTK_COMBO_BOX(self->slots), id);
    }
    if (view->chip != self->chip || view->chip >= info->chip_count ||
        !b65_media_of(info, view->chip))
        return;
    if (view->image != self->image)
        show_directory(self, view);

    const b65_media_t *media = b65_media_of(info, view->chip);
    const gboolean loaded = self->catalogue != NULL;
    const gboolean met[] = {
        [ALWAYS] = TRUE,
        [IN_DRIVE] = !media->press,
        [WITH_MEDIUM] = loaded,
        [WITH_CHANGES] = view->state.modified,
        [WITH_IMAGE] = loaded && self->catalogue->format != B65_MEDIUM_FOLDER,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TOOLS); i++)
        gtk_widget_set_sensitive(self->tools[i], met[TOOLS[i].need]);
    for (gsize i = 0; i < G_N_ELEMENTS(DECK_KEYS); i++) {
        g_signal_handlers_block_matched(self->keys[i], G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->keys[i]),
                                     view->state.key == DECK_KEYS[i].key && view->state.key);
        g_signal_handlers_unblock_matched(self->keys[i], G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL,
                                          self);
    }
    gtk_widget_set_visible(self->deck, media->press && loaded);
    gtk_widget_set_sensitive(self->put_in, loaded);
    show_labels(self, view, media);
}

static const B65ProbeClass PROBE = {10, sizeof(View), prepare, capture, show, clear_view};

/* Acting */

static void on_slot_chosen(B65MediaPanel *self)
{
    const char *id = gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->slots));
    if (!id)
        return;
    self->chip = (guint)g_ascii_strtoull(id, NULL, 10);
    self->follows_media = FALSE;
    b65_probe_refresh(self->probe);
}

static void on_tool(GtkWidget *button, B65MediaPanel *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(TOOLS); i++) {
        if (self->tools[i] == button) {
            TOOLS[i].act(slot_of(self));
            return;
        }
    }
}

static void on_deck_key(GtkToggleButton *button, B65MediaPanel *self)
{
    b65_deck_key_t key = B65_DECK_STOP;
    for (gsize i = 0; i < G_N_ELEMENTS(DECK_KEYS); i++) {
        if (self->keys[i] == GTK_WIDGET(button) && gtk_toggle_button_get_active(button))
            key = DECK_KEYS[i].key;
    }
    b65_slot_press(slot_of(self), key);
}

static void on_put_in(B65MediaPanel *self)
{
    b65_slot_put_files(slot_of(self));
}

static void on_take_out(B65MediaPanel *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(GTK_LIST_BOX(self->list));
    if (!row || !self->catalogue)
        return;
    const B65Entry *entry =
        b65_catalogue_entry(self->catalogue, (guint)gtk_list_box_row_get_index(row) - 1);
    g_autoptr(GBytes) data = g_bytes_ref(entry->data);
    const guint damage = entry->error;
    g_autofree char *name = b65_entry_host_name(entry);
    const B65FileFormat formats[] = {{N_("Commodore file"), strrchr(name, '.') + 1}, {0}};
    g_autofree char *path =
        b65_choose_save_path(GTK_WIDGET(self), _("Take a File Out"), name, formats);
    g_autoptr(GError) error = NULL;
    if (path && !b65_file_write(path, data, &error))
        b65_workbench_report(slot_of(self).workbench, error);
    else if (path && damage)
        b65_workbench_tell(
            slot_of(self).workbench,
            _("The file is damaged (DOS error %u), so only its first part was saved."), damage);
}

static void on_row_selected(B65MediaPanel *self, GtkListBoxRow *row)
{
    gtk_widget_set_sensitive(self->take_out, row != NULL);
}

static void on_row_activated(B65MediaPanel *self, GtkListBoxRow *row)
{
    b65_slot_start(slot_of(self), (guint)gtk_list_box_row_get_index(row));
}

/* Building */

static GtkWidget *add(GtkWidget *box, GtkWidget *child)
{
    gtk_container_add(GTK_CONTAINER(box), child);
    gtk_widget_show(child);
    return child;
}

static GtkWidget *add_label(GtkWidget *box, const char *css_class)
{
    GtkWidget *label = add(box, b65_label_new("", css_class));
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_set_hexpand(label, TRUE);
    return label;
}

static void build_cartridge_bar(B65MediaPanel *self)
{
    self->cartridge = add(GTK_WIDGET(self), b65_toolbar_new());
    self->cartridge_name = add_label(self->cartridge, NULL);
    GtkWidget *unplug =
        add(self->cartridge,
            b65_icon_button_new("media-eject-symbolic", _("Unplug the cartridge and restart")));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(unplug), "win.power-cycle");
    gtk_widget_hide(self->cartridge);
}

static void build_toolbars(B65MediaPanel *self)
{
    GtkWidget *bar = add(GTK_WIDGET(self), b65_toolbar_new());
    self->slots = add(bar, b65_describe(gtk_combo_box_text_new(), _("Drive or deck")));
    g_signal_connect_swapped(self->slots, "changed", G_CALLBACK(on_slot_chosen), self);
    for (gsize i = 0; i < G_N_ELEMENTS(TOOLS); i++) {
        self->tools[i] = add(bar, b65_icon_button_new(TOOLS[i].icon, _(TOOLS[i].text)));
        g_signal_connect(self->tools[i], "clicked", G_CALLBACK(on_tool), self);
    }
    self->name = add_label(bar, "heading");

    self->deck = add(GTK_WIDGET(self), b65_toolbar_new());
    for (gsize i = 0; i < G_N_ELEMENTS(DECK_KEYS); i++) {
        self->keys[i] =
            add(self->deck, b65_icon_toggle_new(DECK_KEYS[i].icon, _(DECK_KEYS[i].text)));
        g_signal_connect(self->keys[i], "toggled", G_CALLBACK(on_deck_key), self);
    }
    self->counter = add(self->deck, b65_label_new("000", "monospace"));
    gtk_widget_set_tooltip_text(self->counter, _("Tape counter"));
    gtk_widget_hide(self->deck);
}

static void build_files(B65MediaPanel *self)
{
    self->pages = add(GTK_WIDGET(self), gtk_stack_new());
    gtk_widget_set_vexpand(self->pages, TRUE);
    gtk_stack_set_homogeneous(GTK_STACK(self->pages), FALSE);
    gtk_stack_add_named(
        GTK_STACK(self->pages),
        b65_placeholder_new("media-floppy-symbolic", _("Nothing is inserted"),
                            _("Insert an image or a blank with the buttons above.")),
        "empty");
    GtkWidget *files = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_show(files);
    gtk_stack_add_named(GTK_STACK(self->pages), files, "files");

    GtkWidget *scroller = add(files, gtk_scrolled_window_new(NULL, NULL));
    gtk_widget_set_vexpand(scroller, TRUE);
    self->list = add(scroller, gtk_list_box_new());
    b65_set_accessible_name(self->list, _("Files"));
    gtk_widget_set_tooltip_text(self->list, _("Double-click a program to start it"));
    gtk_list_box_set_activate_on_single_click(GTK_LIST_BOX(self->list), FALSE);
    GtkWidget *hint =
        b65_paragraph_new(_("No files were found. SAVE a program, or put one in."), "dim-label");
    g_object_set(hint, "xalign", 0.5, "margin", B65_SPACING, NULL);
    gtk_list_box_set_placeholder(GTK_LIST_BOX(self->list), hint);

    GtkWidget *bar = add(files, b65_toolbar_new());
    self->status = add_label(bar, "dim-label");
    self->put_in = add(bar, gtk_button_new_with_mnemonic(_("_Put In…")));
    self->take_out = add(bar, gtk_button_new_with_mnemonic(_("Take _Out…")));
    g_signal_connect_swapped(self->put_in, "clicked", G_CALLBACK(on_put_in), self);
    g_signal_connect_swapped(self->take_out, "clicked", G_CALLBACK(on_take_out), self);
    g_signal_connect_object(self->list, "row-selected", G_CALLBACK(on_row_selected), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);
}

static void setup(B65Panel *panel)
{
    B65MediaPanel *self = B65_MEDIA_PANEL(panel);
    build_cartridge_bar(self);
    build_toolbars(self);
    build_files(self);
    b65_panel_set_default_focus(panel, self->slots);
    self->probe = b65_panel_add_probe(panel, &PROBE);
}

static void machine_changed(B65Panel *panel, const B65MachineInfo *machine)
{
    B65MediaPanel *self = B65_MEDIA_PANEL(panel);
    gtk_combo_box_text_remove_all(GTK_COMBO_BOX_TEXT(self->slots));
    for (guint chip = 0; chip < machine->chip_count; chip++) {
        g_autofree char *id = g_strdup_printf("%u", chip);
        if (b65_media_of(machine, chip))
            gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(self->slots), id,
                                      b65_plugin_text(machine->plugin, machine->chips[chip].name));
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->slots), 0);
    self->follows_media = TRUE;
}

static void finalize(GObject *object)
{
    B65MediaPanel *self = B65_MEDIA_PANEL(object);
    g_clear_pointer(&self->catalogue, b65_catalogue_free);
    g_clear_pointer(&self->image, g_bytes_unref);
    G_OBJECT_CLASS(b65_media_panel_parent_class)->finalize(object);
}

static void b65_media_panel_class_init(B65MediaPanelClass *type)
{
    G_OBJECT_CLASS(type)->finalize = finalize;
    B65_PANEL_CLASS(type)->setup = setup;
    B65_PANEL_CLASS(type)->machine_changed = machine_changed;
}

static void b65_media_panel_init(G_GNUC_UNUSED B65MediaPanel *self)
{
}
