/* An artwork being worked on: its history, the tool in hand and the selection. A view passes on
 * what the pointer and the keys do, and redraws when told.
 *
 * Signal: "changed" ()  the artwork, the focus, the tools or the selection
 */
#pragma once

#include <glib-object.h>

#include "graphics/clip.h"
#include "graphics/shapes.h"

typedef enum {
    B65_TOOL_PENCIL,
    B65_TOOL_ERASER,
    B65_TOOL_LINE,
    B65_TOOL_RECTANGLE,
    B65_TOOL_ELLIPSE,
    B65_TOOL_FILL,
    B65_TOOL_PICKER,
    B65_TOOL_SELECT,
    B65_TOOLS,
} B65Tool;

typedef enum {
    B65_HAND_LEFT,
    B65_HAND_RIGHT, /* on the map it erases */
    B65_HANDS,
} B65Hand;

typedef struct {
    B65Tool tool;
    b65_pen_t pens[B65_HANDS];
    gboolean filled; /* rectangles and ellipses */
    gboolean mirror_x, mirror_y;
} B65Toolbox;

#define B65_TYPE_EDITOR (b65_editor_get_type())
G_DECLARE_FINAL_TYPE(B65Editor, b65_editor, B65, EDITOR, GObject)

/* Takes over a bound artwork. */
B65Editor *b65_editor_new(B65Artwork *artwork);

/* Anyone may change it, and then calls b65_editor_commit(). */
B65Artwork *b65_editor_artwork(B65Editor *self);
B65Surface b65_editor_surface(B65Editor *self);

/* Makes one undoable step of the changes so far. */
void b65_editor_commit(B65Editor *self);
/* The same, and then looks at what the change has made. */
void b65_editor_commit_and_focus(B65Editor *self, B65Focus focus);
/* For each key of a name, so that the whole word is one step. */
void b65_editor_commit_typing(B65Editor *self);

gboolean b65_editor_can_undo(B65Editor *self);
gboolean b65_editor_can_redo(B65Editor *self);
void b65_editor_undo(B65Editor *self);
void b65_editor_redo(B65Editor *self);
gboolean b65_editor_is_modified(B65Editor *self);
void b65_editor_mark_saved(B65Editor *self);

/* As b65_artwork_place(). This is no edit, and nothing to save. */
void b65_editor_set_address(B65Editor *self, guint16 address);

/* For when its file no longer has data that could not be read. This is no edit either. */
void b65_editor_forget_unread(B65Editor *self);

/* What the artwork lacks is replaced by the nearest that it has. */
B65Focus b65_editor_focus(B65Editor *self);
void b65_editor_set_focus(B65Editor *self, B65Focus focus);
gboolean b65_editor_has_view(B65Editor *self, B65View view);

/* Calls `act` with the editor and `data`, as if `view` were shown with no selection. The view that
 * was shown stays, unless `act` chooses a run. */
void b65_editor_in_view(B65Editor *self, B65View view, GFunc act, gpointer data);

/* The images that are chosen: the current one, and any up to or down to `other_end`. Colours,
 * modes, clearing and transforms go to all of them. A stroke or another focus ends the run. */
typedef struct {
    guint first, count;
} B65Run;
B65Run b65_editor_run(B65Editor *self);
void b65_editor_choose_run(B65Editor *self, guint other_end);

B65Toolbox b65_editor_toolbox(B65Editor *self);
void b65_editor_set_toolbox(B65Editor *self, B65Toolbox toolbox);

/* The cell whose colours the pens show. */
B65Cell b65_editor_cell(B65Editor *self);
gboolean b65_editor_is_multicolour(B65Editor *self);
void b65_editor_set_pen_colour(B65Editor *self, b65_pen_t pen, guint8 colour);
void b65_editor_set_multicolour(B65Editor *self, gboolean multicolour);

/* A stroke, in values of the surface. It shows at once and becomes one step when it ends. */
void b65_editor_press(B65Editor *self, B65Point at, B65Hand hand);
void b65_editor_drag(B65Editor *self, B65Point to);
void b65_editor_release(B65Editor *self);
void b65_editor_cancel(B65Editor *self);
gboolean b65_editor_is_drawing(B65Editor *self);

/* Where the last stroke went. */
B65Point b65_editor_position(B65Editor *self);

/* Takes up what lies at a place, whatever the tool. */
void b65_editor_pick(B65Editor *self, B65Point at, B65Hand hand);

/* Empty if there is none. Tools draw only within a selection. */
B65Rect b65_editor_selection(B65Editor *self);
void b65_editor_select(B65Editor *self, B65Rect rect);

/* These act on the selection, or on the whole surface if there is none. */
B65Clip *b65_editor_copy(B65Editor *self);
void b65_editor_clear(B65Editor *self);
void b65_editor_transform(B65Editor *self, B65Transform transform);

/* What is pasted is selected, and can be moved without harm to what lies beneath. Fails for pixels
 * on a map, or for cells on an image. */
gboolean b65_editor_paste(B65Editor *self, const B65Clip *clip, B65Point at);

/* A B65Clip for each image of the run. They are pasted over the current image and those after it,
 * and the set grows if need be. Pasting returns how many there was room for. */
GPtrArray *b65_editor_copy_run(B65Editor *self);
guint b65_editor_paste_run(B65Editor *self, const GPtrArray *clips);

/* Writes on the map in screen codes. */
void b65_editor_type(B65Editor *self, const char *text, B65Point at);
