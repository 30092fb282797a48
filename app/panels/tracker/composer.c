#include "panels/tracker/composer.h"

#include "tracker/tables.h"

#define FIRST_OCTAVE 3

struct _B65Composer {
    GObject parent;
    B65Panel *panel;
    B65SongHistory *history;
    B65Audition *audition;
    B65Desk desk;
};

G_DEFINE_FINAL_TYPE(B65Composer, b65_composer, G_TYPE_OBJECT)

static guint edited_signal, changed_signal;

B65Panel *b65_composer_panel(B65Composer *self)
{
    return self->panel;
}

B65Song *b65_composer_song(B65Composer *self)
{
    return b65_song_history_song(self->history);
}

B65Desk *b65_composer_desk(B65Composer *self)
{
    return &self->desk;
}

B65Audition *b65_composer_audition(B65Composer *self)
{
    return self->audition;
}

const B65SongHistory *b65_composer_history(B65Composer *self)
{
    return self->history;
}

B65Pattern *b65_composer_pattern(B65Composer *self)
{
    B65Song *song = b65_composer_song(self);
    return &song->patterns[b65_place_pattern(&self->desk.place, song, self->desk.place.voice)];
}

B65Instrument *b65_composer_instrument(B65Composer *self)
{
    return &b65_composer_song(self)->instruments[self->desk.instrument];
}

static void announce(B65Composer *self)
{
    const B65Song *song = b65_composer_song(self);
    B65Desk *desk = &self->desk;
    b65_place_clamp(&desk->place, song);
    desk->anchor_voice = MIN(desk->anchor_voice, song->voices - 1U);
    desk->instrument = MAX(MIN(desk->instrument, song->instrument_count), 1);
    desk->table_row = MIN(desk->table_row, song->tables[desk->table].length);
    desk->table_row = MIN(desk->table_row, B65_SONG_MAX_TABLE_ROWS - 1);
    g_signal_emit(self, changed_signal, 0);
}

static void announce_edit(B65Composer *self)
{
    /* A song that has grown too large plays on as it was; its size is shown elsewhere. */
    if (b65_audition_is_playing(self->audition))
        b65_audition_set_song(self->audition, b65_composer_song(self), NULL);
    g_signal_emit(self, edited_signal, 0);
    announce(self);
}

void b65_composer_replace_song(B65Composer *self, B65Song *song)
{
    if (b65_audition_is_playing(self->audition))
        b65_audition_stop(self->audition);
    b65_song_history_free(self->history);
    self->history = b65_song_history_new(song);
    self->desk.place = (B65SongPlace){0};
    self->desk.field = B65_FIELD_NOTE;
    self->desk.selecting = FALSE;
    b65_composer_choose_instrument(self, 1);
    announce(self);
}

void b65_composer_commit(B65Composer *self, const void *gesture)
{
    if (!gesture)
        b65_song_history_end_gesture(self->history);
    if (b65_song_history_commit(self->history, &self->desk.place, gesture))
        announce_edit(self);
    else
        announce(self);
}

void b65_composer_undo(B65Composer *self)
{
    self->desk.selecting = FALSE;
    if (b65_song_history_undo(self->history, &self->desk.place))
        announce_edit(self);
}

void b65_composer_redo(B65Composer *self)
{
    self->desk.selecting = FALSE;
    if (b65_song_history_redo(self->history, &self->desk.place))
        announce_edit(self);
}

void b65_composer_choose_instrument(B65Composer *self, guint number)
{
    self->desk.instrument = CLAMP(number, 1, B65_SONG_MAX_INSTRUMENTS);
    const guint row = b65_composer_instrument(self)->pointers[self->desk.table];
    self->desk.table_row = row ? row - 1 : b65_composer_song(self)->tables[self->desk.table].length;
}

void b65_composer_refuse(B65Composer *self, const char *reason)
{
    b65_workbench_note(b65_panel_get_workbench(self->panel), "%s", reason);
    gtk_widget_error_bell(GTK_WIDGET(self->panel));
}

void b65_composer_report(B65Composer *self, const GError *error)
{
    b65_workbench_report(b65_panel_get_workbench(self->panel), error);
}

/* Sound */

gboolean b65_composer_prepare_sound(B65Composer *self)
{
    g_autoptr(GError) error = NULL;
    if (!b65_audition_set_song(self->audition, b65_composer_song(self), &error))
        b65_composer_report(self, error);
    return error == NULL;
}

void b65_composer_play(B65Composer *self, guint start)
{
    B65SongPlace from = self->desk.place;
    if (start == B65_FROM_START)
        from = (B65SongPlace){from.subtune};
    if (start == B65_FROM_PATTERN)
        from.row = 0;
    self->desk.selecting &= !self->desk.following;
    if (b65_composer_prepare_sound(self))
        b65_audition_play(self->audition, &from, self->desk.looping);
}

void b65_composer_seek(B65Composer *self)
{
    b65_place_clamp(&self->desk.place, b65_composer_song(self));
    if (b65_audition_is_playing(self->audition))
        b65_composer_play(self, B65_FROM_CURSOR);
}

void b65_composer_sound_note(B65Composer *self, guint key, guint note)
{
    const B65Row row = {(guint8)note, (guint8)self->desk.instrument};
    if (b65_composer_prepare_sound(self))
        b65_audition_press(self->audition, key, self->desk.place.voice, row);
}

static void follow_sound(B65Composer *self)
{
    B65SongPlace *place = &self->desk.place;
    const gboolean follows = self->desk.following && !self->desk.selecting;
    for (guint voice = 0, row = 0; follows && voice < b65_composer_song(self)->voices; voice++) {
        if (b65_audition_locate(self->audition, place->subtune, voice, &place->steps[voice],
                                &row) &&
            voice == place->voice)
            place->row = row;
    }
    announce(self);
}

static void dispose(GObject *object)
{
    g_object_run_dispose(G_OBJECT(B65_COMPOSER(object)->audition));
    G_OBJECT_CLASS(b65_composer_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    B65Composer *self = B65_COMPOSER(object);
    g_object_unref(self->audition);
    b65_song_history_free(self->history);
    G_OBJECT_CLASS(b65_composer_parent_class)->finalize(object);
}

static void b65_composer_class_init(B65ComposerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    edited_signal = g_signal_new("edited", B65_TYPE_COMPOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
    changed_signal = g_signal_new("changed", B65_TYPE_COMPOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    g_signal_new("explained", B65_TYPE_COMPOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void b65_composer_init(B65Composer *self)
{
    self->history = b65_song_history_new(b65_song_new_playable());
    self->audition = b65_audition_new();
    self->desk = (B65Desk){
        .instrument = 1, .octave = FIRST_OCTAVE, .step = 1, .recording = TRUE, .following = TRUE};
    g_signal_connect_swapped(self->audition, "changed", G_CALLBACK(follow_sound), self);
}

B65Composer *b65_composer_new(B65Panel *panel)
{
    B65Composer *self = g_object_new(B65_TYPE_COMPOSER, NULL);
    self->panel = panel;
    return self;
}
