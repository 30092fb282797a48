#include "cbm/cbm.h"

bool cbm_ports_init(cbm_t *cbm)
{
    cbm->ports.tape_sense = cbm->ports.tape_read = cbm->ports.rxd = true;
    cbm->ports.user_port = 0xFF;
    return true;
}

b65_cycle_t cbm_ports_sync(cbm_t *cbm, const cbm_port_outputs_t *outputs)
{
    cbm->ports.outputs = *outputs;
    cbm->ports.clk = !outputs->clk_low;
    cbm->ports.data = !outputs->data_low;
    return B65_NEVER;
}

void cbm_ports_claim(G_GNUC_UNUSED const b65_file_t *file, G_GNUC_UNUSED b65_claim_t *claim)
{
}

bool cbm_ports_open(G_GNUC_UNUSED cbm_t *cbm, G_GNUC_UNUSED const b65_file_t *file,
                    G_GNUC_UNUSED bool start)
{
    return false;
}
