#include <glib/gi18n.h>

#include "panels/visualizers/visualizers.h"
#include "shell/area.h"

static const B65PanelInfo panels[] = {
    {"view-vic-ii", N_("VIC-II"), "video-display-symbolic", b65_vic_ii_panel_get_type,
     .chip = "vic-ii"},
    {"view-vic", N_("VIC"), "video-display-symbolic", b65_vic_panel_get_type, .chip = "vic"},
    {0},
};

static const B65Shortcut shortcuts[] = {
    {N_("Move by a cycle or a line"), "Left Right Up Down", N_("Frame Chart")},
    {N_("Previous or next register write"), "Page_Up Page_Down", N_("Frame Chart")},
    {N_("Run to the chosen cycle"), "Return", N_("Frame Chart")},
    {0},
};

const B65Area b65_visualizers_area = {.panels = panels, .shortcuts = shortcuts};
