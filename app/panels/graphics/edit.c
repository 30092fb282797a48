/* The commands of the Edit menu, on the canvas or on what is chosen in the sheet. */
#include "panels/graphics/studio.h"

/* Of B65Clip. The panels share it, so that pixels can go from a sprite to a character. */
static GPtrArray *clipboard;

typedef struct {
    B65Studio *studio;
    StudioEdit edit;
    B65Point at; /* for pasting */
} Request;

static void paste(B65Studio *self, B65Point at)
{
    B65Workbench *workbench = studio_workbench(self);

    if (!clipboard) {
        b65_workbench_note(workbench, _("Nothing has been copied yet"));
    } else if (clipboard->len > 1) {
        const guint pasted = b65_editor_paste_run(self->editor, clipboard);
        if (pasted < clipboard->len)
            b65_workbench_note(workbench, _("Pasted %u of %u: there is no room for more"), pasted,
                               clipboard->len);
    } else if (!b65_editor_paste(self->editor, clipboard->pdata[0], at)) {
        b65_workbench_note(workbench, _("Pixels go on images and tiles, and cells on the map"));
    }
}

static void carry_out(gpointer editor, gpointer data)
{
    const Request *request = data;

    if (request->edit & STUDIO_COPY) {
        g_clear_pointer(&clipboard, g_ptr_array_unref);
        clipboard = b65_editor_copy_run(editor);
    }
    if (request->edit & STUDIO_CLEAR)
        b65_editor_clear(editor);
    if (request->edit & STUDIO_PASTE)
        paste(request->studio, request->at);
}

void studio_edit_sheet(B65Studio *self, StudioEdit edit)
{
    const B65View view = studio_part(self) == B65_PART_TILES ? B65_VIEW_TILE : B65_VIEW_IMAGE;
    b65_editor_in_view(self->editor, view, carry_out, &(Request){self, edit});
}

/* Choosing a brush gives the sheet the keyboard, so a selection and copied cells come first. */
static gboolean is_for_sheet(B65Studio *self, StudioEdit edit)
{
    const B65Clip *clip = edit == STUDIO_PASTE && clipboard ? clipboard->pdata[0] : NULL;

    return gtk_widget_is_focus(self->sheets[studio_part(self)]) &&
           b65_editor_selection(self->editor).width == 0 && (!clip || clip->has_pens);
}

void studio_edit_focused(B65Studio *self, StudioEdit edit)
{
    const B65Rect selection = b65_editor_selection(self->editor);
    B65Point at;

    if (!b65_pixel_canvas_get_cursor(self->canvas, &at.x, &at.y))
        at = (B65Point){selection.x, selection.y};
    if (is_for_sheet(self, edit))
        studio_edit_sheet(self, edit);
    else
        carry_out(self->editor, &(Request){self, edit, at});
}

static void select_all(B65Studio *self)
{
    const B65Surface surface = b65_editor_surface(self->editor);

    if (gtk_widget_has_focus(self->sheets[B65_PART_IMAGES])) {
        b65_editor_set_focus(self->editor, (B65Focus){.tile = surface.focus.tile});
        b65_editor_choose_run(self->editor, G_MAXUINT);
    } else {
        b65_editor_select(self->editor, b65_surface_bounds(&surface));
    }
}

void studio_edit(B65Panel *panel, B65Edit command)
{
    B65Studio *self = B65_STUDIO(panel);

    if (command == B65_EDIT_UNDO)
        b65_editor_undo(self->editor);
    else if (command == B65_EDIT_REDO)
        b65_editor_redo(self->editor);
    else if (command == B65_EDIT_SELECT_ALL)
        select_all(self);
    else if (command == B65_EDIT_PASTE)
        studio_edit_focused(self, STUDIO_PASTE);
    else
        studio_edit_focused(self, command == B65_EDIT_CUT ? STUDIO_CUT : STUDIO_COPY);
}
