#include "shell/layout.h"

#include "base/error.h"

#include <json-glib/json-glib.h>

#define LAYOUT_VERSION 1
#define MAX_DEPTH      64
#define MAX_FILE_SIZE  65536
#define MAX_WINDOW     8192
#define MIN_WINDOW     120
#define MIN_RATIO      0.02
#define EDGE_SHARE     0.3 /* of the dock, for a panel put along a whole side */

static B65LayoutNode *group_new(const char *panel)
{
    B65LayoutNode *group = g_new0(B65LayoutNode, 1);
    group->panels = g_ptr_array_new();
    if (panel != NULL) {
        group->current = g_intern_string(panel);
        g_ptr_array_add(group->panels, (gpointer)group->current);
    }
    return group;
}

static void node_free(gpointer data)
{
    B65LayoutNode *node = data;
    if (node == NULL)
        return;
    node_free(node->first);
    node_free(node->second);
    g_clear_pointer(&node->panels, g_ptr_array_unref);
    g_free(node);
}

void b65_layout_free(B65Layout *layout)
{
    node_free(layout->root);
    g_ptr_array_unref(layout->floating);
    g_free(layout);
}

static void collect_groups(B65LayoutNode *node, GPtrArray *groups)
{
    if (node == NULL)
        return;
    if (node->panels != NULL)
        g_ptr_array_add(groups, node);
    collect_groups(node->first, groups);
    collect_groups(node->second, groups);
}

GPtrArray *b65_layout_list_groups(const B65Layout *layout)
{
    GPtrArray *groups = g_ptr_array_new();
    collect_groups(layout->root, groups);
    g_ptr_array_extend(groups, layout->floating, NULL, NULL);
    return groups;
}

B65LayoutNode *b65_layout_find(const B65Layout *layout, const char *panel)
{
    g_autoptr(GPtrArray) groups = b65_layout_list_groups(layout);
    for (guint i = 0; i < groups->len; i++) {
        B65LayoutNode *group = groups->pdata[i];
        if (g_ptr_array_find(group->panels, g_intern_string(panel), NULL))
            return group;
    }
    return NULL;
}

/* Returns what stands for `node` once its empty groups are gone. */
static B65LayoutNode *prune_node(B65LayoutNode *node)
{
    if (node == NULL || (node->panels != NULL && node->panels->len > 0))
        return node;
    node->first = prune_node(node->first);
    node->second = prune_node(node->second);
    if (node->first != NULL && node->second != NULL)
        return node;
    B65LayoutNode *rest = node->first != NULL ? node->first : node->second;
    node->first = node->second = NULL;
    node_free(node);
    return rest;
}

static void prune(B65Layout *layout)
{
    layout->root = prune_node(layout->root);
    for (guint i = layout->floating->len; i-- > 0;) {
        const B65LayoutNode *group = layout->floating->pdata[i];
        if (group->panels->len == 0)
            g_ptr_array_remove_index(layout->floating, i);
    }
}

/* Leaves the group in place even if it is empty, since it may be the panel's destination. */
static void lift(B65Layout *layout, const char *panel)
{
    B65LayoutNode *group = b65_layout_find(layout, panel);
    if (group != NULL)
        g_ptr_array_remove(group->panels, (gpointer)g_intern_string(panel));
}

void b65_layout_remove(B65Layout *layout, const char *panel)
{
    lift(layout, panel);
    prune(layout);
}

void b65_layout_float(B65Layout *layout, const char *panel, int width, int height)
{
    b65_layout_remove(layout, panel);
    B65LayoutNode *group = group_new(panel);
    group->width = width;
    group->height = height;
    g_ptr_array_add(layout->floating, group);
}

void b65_layout_join(B65Layout *layout, const char *panel, B65LayoutNode *group, const char *before)
{
    group->current = g_intern_string(panel);
    if (g_strcmp0(panel, before) == 0)
        return;
    lift(layout, panel);
    guint index = 0;
    if (!g_ptr_array_find(group->panels, g_intern_string(before), &index))
        index = group->panels->len;
    g_ptr_array_insert(group->panels, (int)index, (gpointer)group->current);
    prune(layout);
}

/* The pointer through which the tree at `link` holds `node`. */
static B65LayoutNode **find_link(B65LayoutNode **link, const B65LayoutNode *node)
{
    if (*link == NULL)
        return NULL;
    if (*link == node)
        return link;
    B65LayoutNode **found = find_link(&(*link)->first, node);
    return found != NULL ? found : find_link(&(*link)->second, node);
}

void b65_layout_split(B65Layout *layout, const char *panel, B65LayoutNode *group, B65Side side)
{
    B65LayoutNode **link = group != NULL ? find_link(&layout->root, group) : &layout->root;
    g_return_if_fail(link != NULL);
    lift(layout, panel);

    gboolean leads = side == B65_SIDE_LEFT || side == B65_SIDE_TOP;
    double share = group != NULL ? 0.5 : EDGE_SHARE;
    B65LayoutNode *split = g_new0(B65LayoutNode, 1);
    split->vertical = side == B65_SIDE_TOP || side == B65_SIDE_BOTTOM;
    split->ratio = leads ? share : 1 - share;
    split->first = leads ? group_new(panel) : *link;
    split->second = leads ? *link : group_new(panel);
    *link = split;
    prune(layout);
}

/* Reading */

static JsonNode *member(JsonNode *object, const char *name)
{
    if (object == NULL || !JSON_NODE_HOLDS_OBJECT(object))
        return NULL;
    return json_object_get_member(json_node_get_object(object), name);
}

static const char *as_string(JsonNode *node)
{
    return node != NULL && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_string(node) : NULL;
}

static JsonArray *as_array(JsonNode *node)
{
    return node != NULL && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static double as_number(JsonNode *node, double min, double max)
{
    double value = node != NULL && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_double(node) : min;
    return CLAMP(value, min, max);
}

/* `seen` holds the panels met so far: one panel cannot be in two places. */
static B65LayoutNode *read_group(JsonNode *json, GHashTable *seen)
{
    JsonArray *panels = as_array(member(json, "panels"));
    if (panels == NULL)
        return NULL;
    B65LayoutNode *group = group_new(NULL);
    for (guint i = 0; i < json_array_get_length(panels); i++) {
        const char *panel = g_intern_string(as_string(json_array_get_element(panels, i)));
        if (panel == NULL || !g_hash_table_add(seen, (gpointer)panel)) {
            node_free(group);
            return NULL;
        }
        g_ptr_array_add(group->panels, (gpointer)panel);
    }
    group->current = g_intern_string(as_string(member(json, "current")));
    group->width = (int)as_number(member(json, "width"), MIN_WINDOW, MAX_WINDOW);
    group->height = (int)as_number(member(json, "height"), MIN_WINDOW, MAX_WINDOW);
    group->placed = member(json, "x") != NULL && member(json, "y") != NULL;
    group->x = (int)as_number(member(json, "x"), G_MININT16, G_MAXINT16);
    group->y = (int)as_number(member(json, "y"), G_MININT16, G_MAXINT16);
    return group;
}

static B65LayoutNode *read_node(JsonNode *json, GHashTable *seen)
{
    const char *direction = as_string(member(json, "split"));
    if (direction == NULL)
        return read_group(json, seen);
    B65LayoutNode *split = g_new0(B65LayoutNode, 1);
    split->vertical = g_str_equal(direction, "vertical");
    split->ratio = as_number(member(json, "ratio"), MIN_RATIO, 1 - MIN_RATIO);
    split->first = read_node(member(json, "first"), seen);
    split->second = read_node(member(json, "second"), seen);
    if (split->first == NULL || split->second == NULL)
        g_clear_pointer(&split, node_free);
    return split;
}

static gboolean read_layout(JsonNode *json, B65Layout *layout)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    JsonNode *docked = member(json, "docked");
    if (docked != NULL) {
        layout->root = read_node(docked, seen);
        if (layout->root == NULL)
            return FALSE;
    }
    JsonArray *floating = as_array(member(json, "floating"));
    for (guint i = 0; floating != NULL && i < json_array_get_length(floating); i++) {
        B65LayoutNode *group = read_group(json_array_get_element(floating, i), seen);
        if (group == NULL)
            return FALSE;
        g_ptr_array_add(layout->floating, group);
    }
    prune(layout);
    return floating != NULL;
}

/* The JSON parser recurses, so the depth is bounded first. Whatever could hide a bracket from
 * this count (an escape, a comment, a bracket in a string) is refused: no layout has one.
 */
static gboolean is_shallow(const char *text, gsize size)
{
    int depth = 0;
    gboolean quoted = FALSE;
    for (gsize i = 0; i < size && depth <= MAX_DEPTH; i++) {
        gboolean opens = text[i] == '{' || text[i] == '[';
        gboolean closes = text[i] == '}' || text[i] == ']';
        if (text[i] == '\\' || text[i] == '\'' || text[i] == '/' || (quoted && (opens || closes)))
            return FALSE;
        quoted ^= text[i] == '"';
        depth += opens - closes;
    }
    return depth <= MAX_DEPTH;
}

B65Layout *b65_layout_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *text = g_bytes_get_data(bytes, &size);
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(B65Layout) layout = g_new0(B65Layout, 1);
    layout->floating = g_ptr_array_new_with_free_func(node_free);

    if (size > 0 && size <= MAX_FILE_SIZE && is_shallow(text, size) &&
        json_parser_load_from_data(parser, text, (gssize)size, NULL)) {
        JsonNode *json = json_parser_get_root(parser);
        double version = as_number(member(json, "version"), 0, G_MAXINT);
        if (version > LAYOUT_VERSION) {
            b65_fail(error, _("the layout is from a newer version of Banco65"));
            return NULL;
        }
        if (version == LAYOUT_VERSION && read_layout(json, layout))
            return g_steal_pointer(&layout);
    }
    b65_fail(error, _("the layout is damaged"));
    return NULL;
}

/* Writing */

static JsonObject *write_node(const B65LayoutNode *node)
{
    JsonObject *json = json_object_new();
    if (node->panels == NULL) {
        json_object_set_string_member(json, "split", node->vertical ? "vertical" : "horizontal");
        json_object_set_double_member(json, "ratio", node->ratio);
        json_object_set_object_member(json, "first", write_node(node->first));
        json_object_set_object_member(json, "second", write_node(node->second));
        return json;
    }
    JsonArray *panels = json_array_new();
    for (guint i = 0; i < node->panels->len; i++)
        json_array_add_string_element(panels, node->panels->pdata[i]);
    json_object_set_array_member(json, "panels", panels);
    if (node->current != NULL)
        json_object_set_string_member(json, "current", node->current);
    return json;
}

GBytes *b65_layout_encode(const B65Layout *layout)
{
    g_autoptr(JsonObject) json = json_object_new();
    json_object_set_int_member(json, "version", LAYOUT_VERSION);
    if (layout->root != NULL)
        json_object_set_object_member(json, "docked", write_node(layout->root));
    JsonArray *floating = json_array_new();
    for (guint i = 0; i < layout->floating->len; i++) {
        const B65LayoutNode *group = layout->floating->pdata[i];
        JsonObject *window = write_node(group);
        json_object_set_int_member(window, "width", group->width);
        json_object_set_int_member(window, "height", group->height);
        if (group->placed) {
            json_object_set_int_member(window, "x", group->x);
            json_object_set_int_member(window, "y", group->y);
        }
        json_array_add_object_element(floating, window);
    }
    json_object_set_array_member(json, "floating", floating);

    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), json);
    char *text = json_to_string(root, TRUE);
    return g_bytes_new_take(text, strlen(text));
}
