#include "samples.h"

B65Psid *sample_tune_of(const guint8 *code, gsize size)
{
    B65Psid *psid = g_new(B65Psid, 1);
    *psid = (B65Psid){
        .load = 0x1000,
        .init = 0x1000,
        .songs = 3,
        .first_song = 1,
        .title = g_strdup("Étude"),
        .author = g_strdup("Banco65"),
        .released = g_strdup("MIT"),
        .image = g_bytes_new(code, size),
    };
    return psid;
}

B65Psid *sample_tune(guint16 address)
{
    /* clang-format off */
    static const guint8 code[] = {
        0xa5, 0x01, 0x85, SEEN_PLAY_PORT,   /* play: lda $01, sta */
        0xe6, PLAY_CALLS,                   /* inc */
        0xa5, PLAY_CALLS, 0x8d, 0x10, 0xd4, /* lda, sta $d410 */
        0x60,
        0x85, SEEN_SONG,                    /* init: sta */
        0xa6, 0x01, 0x86, SEEN_INIT_PORT,   /* ldx $01, stx */
        0x84, PLAY_CALLS,                   /* sty */
        0xaa, 0xd0, 0x02, 0xa0, 0xf0,       /* tax, bne, ldy #$f0 */
        0x8c, 0x06, 0xd4,                   /* sty sustain */
        0xa9, 0x08, 0x8d, 0x05, 0xd4,       /* decay in 0.3 s */
        0xa9, 0x1c, 0x8d, 0x01, 0xd4,
        0xa9, 0x21, 0x8d, 0x04, 0xd4,
        0x60,
    };
    /* clang-format on */
    const guint16 play_size = 12;
    B65Psid *psid = sample_tune_of(code, sizeof code);
    psid->load = psid->play = address;
    psid->init = address + play_size;
    return psid;
}
