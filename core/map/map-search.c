/* Finding entries by what a reader types: a number, a line from a book, a symbol or words. */
#include "map/map.h"

#include "base/text.h"

/* An entry's score is the sum over the query's words, each of which must be found. */
enum {
    IN_TEXT = 1,
    STARTS_TITLE_WORD = 8,
    IS_TITLE_WORD = 10,
    STARTS_SYMBOL = 12,
    IS_SYMBOL = 100,
};

typedef struct {
    const B65MapEntry *entry;
    guint score;
} Match;

static gboolean read_address(const char *text, guint *address)
{
    guint64 value;
    if (!b65_text_to_number(text, B65_ADDRESS_COUNT - 1, &value))
        return FALSE;
    *address = (guint)value;
    return TRUE;
}

gboolean b65_map_query_address(const char *query, guint *address)
{
    /* A number, alone or as a book prints it: POKE 53280,0 or PRINT PEEK(197) or SYS 64738. */
    static const char PATTERN[] = "^\\s*(?:(?:print|\\?)?\\s*(?:poke|peek|sys|wait)\\s*\\(?\\s*)?"
                                  "([$%]?[0-9a-fx]+)\\s*(?:[,)/–-].*)?$";
    g_autoptr(GRegex) regex = g_regex_new(PATTERN, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_utf8_validate(query, -1, NULL) || !g_regex_match(regex, query, 0, &match))
        return FALSE;
    g_autofree char *number = g_match_info_fetch(match, 1);
    g_autofree char *hex = g_strconcat("$", number, NULL);
    /* Only hex is padded to four digits, as in 0200. */
    if (strlen(number) == strlen("0200") && *number == '0' && read_address(hex, address))
        return TRUE;
    if (read_address(number, address))
        return TRUE;
    /* Other hex without a dollar sign needs a digit, since ADD is a word. */
    return strpbrk(number, "0123456789") && read_address(hex, address);
}

static char *fold(const char *text)
{
    g_autofree char *ascii = g_str_to_ascii(text, "C");
    return g_ascii_strdown(ascii, -1);
}

/* Returns `whole` if `word` is one of the words of `text`, `start` if one begins with it. */
static guint score_words(const char *text, const char *word, guint start, guint whole)
{
    guint score = 0;
    for (const char *at = text; (at = strstr(at, word)); at++)
        if (at == text || !g_ascii_isalnum(at[-1]))
            score = MAX(score, g_ascii_isalnum(at[strlen(word)]) ? start : whole);
    return score;
}

static guint score_entry(const B65MapEntry *entry, char **words)
{
    g_autofree char *aliases = g_strjoinv(" ", entry->aliases);
    g_autofree char *all_names = g_strjoin(" ", entry->symbol, aliases, NULL);
    g_autofree char *names = fold(all_names);
    g_autofree char *title = fold(entry->title);
    g_autofree char *text = fold(entry->text);
    guint total = 0;
    for (; *words; words++) {
        if (!**words)
            continue;
        guint score = score_words(names, *words, STARTS_SYMBOL, IS_SYMBOL) +
                      score_words(title, *words, STARTS_TITLE_WORD, IS_TITLE_WORD) +
                      score_words(text, *words, IN_TEXT, IN_TEXT);
        if (!score)
            return 0;
        total += score;
    }
    return total;
}

static int by_score(gconstpointer left, gconstpointer right)
{
    const Match *a = left, *b = right;
    if (a->score != b->score)
        return (int)b->score - (int)a->score;
    return (int)b65_map_entry_size(a->entry) - (int)b65_map_entry_size(b->entry);
}

/* The books were mostly printed in America, and the maps are in British English. */
static char **query_words(const char *query)
{
    g_autofree char *valid = g_utf8_make_valid(query, -1);
    g_autofree char *folded = fold(valid);
    char **words = g_strsplit_set(g_strstrip(folded), " \t,", -1);
    for (char **word = words; *word && words[1]; word++) {
        if (g_str_equal(*word, "color")) {
            g_free(*word);
            *word = g_strdup("colo");
        }
    }
    return words;
}

GPtrArray *b65_map_search(const B65Map *map, const char *query)
{
    guint address;
    if (!b65_map_lookup(map, query) && b65_map_query_address(query, &address))
        return b65_map_entries_at(map, address);

    g_auto(GStrv) words = query_words(query);
    const GPtrArray *entries = b65_map_entries(map);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(Match));
    for (guint i = 0; i < entries->len; i++) {
        Match match = {entries->pdata[i], words[0] ? score_entry(entries->pdata[i], words) : 1};
        if (match.score)
            g_array_append_val(matches, match);
    }
    if (!matches->len) {
        g_autofree char *hex = g_strconcat("$", words[0], NULL); /* such as FFBA */
        if (words[0] && !words[1] && read_address(hex, &address))
            return b65_map_entries_at(map, address);
    }
    if (words[0])
        g_array_sort(matches, by_score);

    GPtrArray *found = g_ptr_array_sized_new(matches->len);
    for (guint i = 0; i < matches->len; i++)
        g_ptr_array_add(found, (gpointer)g_array_index(matches, Match, i).entry);
    return found;
}
