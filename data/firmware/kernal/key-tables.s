; The character of each key: alone, with SHIFT, with C= and with CTRL.

.include "kernal.inc"

.export key_tables, plain_keys

NONE = NO_CHARACTER

; The VIC-20 has no second eight colours and few control keys, so its last two may differ.
.macro define_key name, plain, shift, commodore, ctrl, vic20_commodore, vic20_ctrl
    .if ::C64 .or .blank(vic20_ctrl)
.ident(.concat("key_", name)) = plain | shift << 8 | commodore << 16 | ctrl << 24
    .else
.ident(.concat("key_", name)) = plain | shift << 8 | vic20_commodore << 16 | vic20_ctrl << 24
    .endif
.endmacro

define_key "0",          $30, $30, $30, $92
define_key "1",          $31, $21, $81, $90, $21, $90
define_key "2",          $32, $22, $95, $05, $22, $05
define_key "3",          $33, $23, $96, $1C, $23, $1C
define_key "4",          $34, $24, $97, $9F, $24, $9F
define_key "5",          $35, $25, $98, $9C, $25, $9C
define_key "6",          $36, $26, $99, $1E, $26, $1E
define_key "7",          $37, $27, $9A, $1F, $27, $1F
define_key "8",          $38, $28, $9B, $9E, $28, $9E
define_key "9",          $39, $29, $29, $12
define_key "A",          $41, $C1, $B0, $01, $B0, NONE
define_key "B",          $42, $C2, $BF, $02, $BF, NONE
define_key "C",          $43, $C3, $BC, $03, $BC, NONE
define_key "D",          $44, $C4, $AC, $04, $AC, NONE
define_key "E",          $45, $C5, $B1, $05, $B1, NONE
define_key "F",          $46, $C6, $BB, $06, $BB, NONE
define_key "G",          $47, $C7, $A5, $07, $A5, NONE
define_key "H",          $48, $C8, $B4, $08, $B4, NONE
define_key "I",          $49, $C9, $A2, $09, $A2, NONE
define_key "J",          $4A, $CA, $B5, $0A, $B5, NONE
define_key "K",          $4B, $CB, $A1, $0B, $A1, NONE
define_key "L",          $4C, $CC, $B6, $0C, $B6, NONE
define_key "M",          $4D, $CD, $A7, $0D, $A7, NONE
define_key "N",          $4E, $CE, $AA, $0E, $AA, NONE
define_key "O",          $4F, $CF, $B9, $0F, $B9, NONE
define_key "P",          $50, $D0, $AF, $10, $AF, NONE
define_key "Q",          $51, $D1, $AB, $11, $AB, NONE
define_key "R",          $52, $D2, $B2, $12
define_key "S",          $53, $D3, $AE, $13, $AE, NONE
define_key "T",          $54, $D4, $A3, $14, $A3, NONE
define_key "U",          $55, $D5, $B8, $15, $B8, NONE
define_key "V",          $56, $D6, $BE, $16, $BE, NONE
define_key "W",          $57, $D7, $B3, $17, $B3, NONE
define_key "X",          $58, $D8, $BD, $18, $BD, NONE
define_key "Y",          $59, $D9, $B7, $19, $B7, NONE
define_key "Z",          $5A, $DA, $AD, $1A, $AD, NONE
define_key "AT",         $40, $BA, $A4, $00, $A4, NONE
define_key "COLON",      $3A, $5B, $5B, $1B, $5B, NONE
define_key "COMMA",      $2C, $3C, $3C, NONE
define_key "DEL",        $14, $94, $94, NONE
define_key "DOWN",       $11, $91, $91, NONE
define_key "EQUALS",     $3D, $3D, $3D, $1F, $3D, NONE
define_key "F1",         $85, $89, $89, NONE
define_key "F3",         $86, $8A, $8A, NONE
define_key "F5",         $87, $8B, $8B, NONE
define_key "F7",         $88, $8C, $8C, NONE
define_key "HOME",       $13, $93, $93, NONE
define_key "LEFT_ARROW", $5F, $5F, $5F, $06
define_key "MINUS",      $2D, $DD, $DC, NONE
define_key "PLUS",       $2B, $DB, $A6, NONE
define_key "POINT",      $2E, $3E, $3E, NONE
define_key "POUND",      $5C, $A9, $A8, $1C, $A8, NONE
define_key "RETURN",     $0D, $8D, $8D, NONE
define_key "RIGHT",      $1D, $9D, $9D, NONE
define_key "SEMICOLON",  $3B, $5D, $5D, $1D, $5D, NONE
define_key "SLASH",      $2F, $3F, $3F, NONE
define_key "SPACE",      $20, $A0, $A0, NONE
define_key "STAR",       $2A, $C0, $DF, NONE
define_key "STOP",       $03, $83, $83, NONE
define_key "UP_ARROW",   $5E, $DE, $DE, $1E, $DE, NONE
define_key "SHIFT",      KEY_SHIFT, KEY_SHIFT, KEY_SHIFT, NONE
define_key "COMMODORE",  KEY_COMMODORE, KEY_COMMODORE, KEY_COMMODORE, NONE
define_key "CTRL",       KEY_CTRL, KEY_CTRL, KEY_CTRL, NONE

.macro key_line table, key0, key1, key2, key3
    .ifnblank key0
        .byte <(key0 >> (8 * table))
        key_line table, key1, key2, key3
    .endif
.endmacro

; One table in the order of the key numbers, and an entry for NO_KEY.
.macro matrix table
    .if ::C64
        key_line table, key_DEL, key_RETURN, key_RIGHT, key_F7
        key_line table, key_F1, key_F3, key_F5, key_DOWN
        key_line table, key_3, key_W, key_A, key_4
        key_line table, key_Z, key_S, key_E, key_SHIFT
        key_line table, key_5, key_R, key_D, key_6
        key_line table, key_C, key_F, key_T, key_X
        key_line table, key_7, key_Y, key_G, key_8
        key_line table, key_B, key_H, key_U, key_V
        key_line table, key_9, key_I, key_J, key_0
        key_line table, key_M, key_K, key_O, key_N
        key_line table, key_PLUS, key_P, key_L, key_MINUS
        key_line table, key_POINT, key_COLON, key_AT, key_COMMA
        key_line table, key_POUND, key_STAR, key_SEMICOLON, key_HOME
        key_line table, key_SHIFT, key_EQUALS, key_UP_ARROW, key_SLASH
        key_line table, key_1, key_LEFT_ARROW, key_CTRL, key_2
        key_line table, key_SPACE, key_COMMODORE, key_Q, key_STOP
    .else
        key_line table, key_1, key_3, key_5, key_7
        key_line table, key_9, key_PLUS, key_POUND, key_DEL
        key_line table, key_LEFT_ARROW, key_W, key_R, key_Y
        key_line table, key_I, key_P, key_STAR, key_RETURN
        key_line table, key_CTRL, key_A, key_D, key_G
        key_line table, key_J, key_L, key_SEMICOLON, key_RIGHT
        key_line table, key_STOP, key_SHIFT, key_X, key_V
        key_line table, key_N, key_COMMA, key_SLASH, key_DOWN
        key_line table, key_SPACE, key_Z, key_C, key_B
        key_line table, key_M, key_POINT, key_SHIFT, key_F1
        key_line table, key_COMMODORE, key_S, key_F, key_H
        key_line table, key_K, key_COLON, key_EQUALS, key_F3
        key_line table, key_Q, key_E, key_T, key_U
        key_line table, key_O, key_AT, key_UP_ARROW, key_F5
        key_line table, key_2, key_4, key_6, key_8
        key_line table, key_0, key_MINUS, key_HOME, key_F7
    .endif
        .byte NONE
.endmacro

piece key_tables
        pin $EB79, $EC46
key_tables:
        .addr plain_keys, shift_keys, commodore_keys, ctrl_keys

piece plain_keys
        pin $EB81, $EC5E
plain_keys:
        matrix 0
        pin $EBC2, $EC9F
shift_keys:
        matrix 1
        pin $EC03, $ECE0
commodore_keys:
        matrix 2

piece ctrl_keys
        pin $EC78, $EDA3
ctrl_keys:
        matrix 3
