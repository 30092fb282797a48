#include "tracker/player.h"

#include "base/error.h"
#include "host/paths.h"

/* As in data/players/tracker: where the first copy is linked, and how the second differs. */
#define LINKED_AT       0x1000
#define TABLE_MARKS     0x4000
#define MARK_SPACING    0x200
#define LINKED_POINTER  0x10
#define HIGH_BYTE_SHIFT 1
#define POINTER_SHIFT   2

#define VOICE_SIZE       7
#define SECOND_SID       0x20
#define VARIABLES        6 /* after the two jumps */
#define VARIABLE_GROUPS  5
#define SHARED_VARIABLES 4
#define SID_VARIABLES    5

struct B65Player {
    GBytes *copies[2];
};

guint b65_player_voice_offset(guint voice)
{
    return voice / B65_VOICES_PER_SID * SECOND_SID + voice % B65_VOICES_PER_SID * VOICE_SIZE;
}

static guint group_size(guint voices)
{
    return b65_player_voice_offset(voices - 1) + VOICE_SIZE;
}

guint b65_player_variable(guint voices, guint voice, B65PlayerVariable variable)
{
    return VARIABLES + variable / VOICE_SIZE * group_size(voices) + variable % VOICE_SIZE +
           b65_player_voice_offset(voice);
}

guint b65_player_funktempo(guint voices)
{
    return VARIABLES + VARIABLE_GROUPS * group_size(voices) + 1;
}

guint b65_player_code(guint voices)
{
    return VARIABLES + VARIABLE_GROUPS * group_size(voices) + SHARED_VARIABLES +
           voices / B65_VOICES_PER_SID * SID_VARIABLES;
}

B65Player *b65_player_load(guint voices, GError **error)
{
    g_autoptr(B65Player) player = g_new0(B65Player, 1);
    for (int copy = 0; copy < 2; copy++) {
        g_autofree char *name = g_strdup_printf("players/tracker/player-%u%c.bin",
                                                voices / B65_VOICES_PER_SID, 'a' + copy);
        player->copies[copy] = b65_data_read(name, error);
        if (!player->copies[copy])
            return NULL;
        if (g_bytes_get_size(player->copies[copy]) !=
            MAX(b65_player_size(player), b65_player_code(voices))) {
            b65_fail(error, _("the data file %s is damaged"), name);
            return NULL;
        }
    }
    return g_steal_pointer(&player);
}

void b65_player_free(B65Player *player)
{
    g_clear_pointer(&player->copies[0], g_bytes_unref);
    g_clear_pointer(&player->copies[1], g_bytes_unref);
    g_free(player);
}

gsize b65_player_size(const B65Player *player)
{
    return g_bytes_get_size(player->copies[0]);
}

static guint relocated(guint linked, guint address, const guint tables[B65_PACKED_COUNT])
{
    if (linked < TABLE_MARKS)
        return linked - LINKED_AT + address;
    const guint table = MIN((linked - TABLE_MARKS) / MARK_SPACING, B65_PACKED_COUNT - 1u);
    return tables[table] + (linked - TABLE_MARKS) % MARK_SPACING - MARK_SPACING / 2;
}

void b65_player_relocate(const B65Player *player, guint address, guint zero_page,
                         const guint tables[B65_PACKED_COUNT], guint8 *out)
{
    const guint8 *first = g_bytes_get_data(player->copies[0], NULL);
    const guint8 *second = g_bytes_get_data(player->copies[1], NULL);
    memcpy(out, first, b65_player_size(player));
    for (gsize i = 1; i < b65_player_size(player); i++) {
        if (second[i] - first[i] == POINTER_SHIFT) {
            out[i] = (guint8)(first[i] - LINKED_POINTER + zero_page);
        } else if (second[i] - first[i] == HIGH_BYTE_SHIFT) {
            const guint word = relocated((guint)(first[i] << 8 | first[i - 1]), address, tables);
            out[i - 1] = (guint8)word;
            out[i] = (guint8)(word >> 8);
        }
    }
}
