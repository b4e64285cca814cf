// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/settings/row_notation.h"

// The actions, and the parameters that they take.
namespace fcb::setting_rows {

inline constexpr Id kZoomParameter[] = {kZoomPosition};
inline constexpr Id kZoomFocusParameters[] = {kZoomPosition, kFocusPosition};
inline constexpr Id kZoomFocusSpeedParameters[] = {kZoomPosition, kFocusPosition, kArgSpeed};
inline constexpr Id kStepParameters[] = {kArgSetting, kArgSteps};
inline constexpr Id kSettingParameter[] = {kArgSetting};
inline constexpr Id kPresetParameter[] = {kArgPreset};
inline constexpr Id kTitleLineParameters[] = {kArgLine, kArgText, kTitleColumn, kTitleColor,
                                              kTitleBlink};
inline constexpr Id kLineParameter[] = {kArgLine};
inline constexpr Id kShowLineParameters[] = {kArgLine, kArgVisible};
inline constexpr Id kSetMaskParameters[] = {kArgMask, kArgWidth, kArgHeight, kArgAnchor};
inline constexpr Id kMaskPositionParameters[] = {kArgMask, kArgPan, kArgTilt, kArgZoom};
inline constexpr Id kMaskParameter[] = {kArgMask};
inline constexpr Id kFixedMaskParameters[] = {kArgMask, kArgX, kArgY, kArgWidth, kArgHeight};
inline constexpr Id kKeyParameter[] = {kArgKey};
inline constexpr Id kDirectionParameter[] = {kArgDirection};
inline constexpr Id kPacketParameter[] = {kArgPacket};

inline constexpr Setting kActionRows[] = {
    action(kZoomTele, "zoom-tele", "Zoom in at the standard speed until zoom-speed=0",
           kRepeatable | kLensSpeed),
    action(kZoomWide, "zoom-wide", "Zoom out at the standard speed until zoom-speed=0",
           kRepeatable | kLensSpeed),
    action(kZoomWithoutAf, "zoom-without-af", "Zoom to a raw position with autofocus paused", kSlow,
           kZoomParameter),
    action(kZoomFocus, "zoom-focus", "Move zoom and focus together to raw positions", kSlow,
           kZoomFocusParameters),
    action(kZoomFocusAtSpeed, "zoom-focus-at-speed",
           "Move zoom and focus together, at a chosen speed", kSlow, kZoomFocusSpeedParameters),
    action(kFocusNear, "focus-near", "Focus nearer at the standard speed until focus-speed=0",
           kRepeatable | kLensSpeed),
    action(kFocusFar, "focus-far", "Focus further at the standard speed until focus-speed=0",
           kRepeatable | kLensSpeed),
    action(kOnePushFocus, "one-push-focus", "Focus once, under focus-mode=manual", kSlow),
    action(kFullScanFocus, "full-scan-focus",
           "Focus once after trying the whole range: slower and surer than one-push-focus", kSlow),
    action(kFocusInfinity, "focus-infinity", "Switch to manual focus at infinity", kSlow),
    action(kOnePushWhiteBalance, "one-push-white-balance",
           "Measure white once, under white-balance=one-push", kSlow),
    action(kRefreshWideDynamic, "refresh-wide-dynamic", "Restart wide dynamic range processing",
           kRepeatable),
    action(kStep, "step", "Move a setting up, or down if the count is negative", 0,
           kStepParameters),
    action(kResetSetting, "reset-setting", "Return a setting to its factory value", kRepeatable,
           kSettingParameter),
    action(kToggle, "toggle", "Switch a setting to its other state", kLongRunning,
           kSettingParameter),
    action(kSavePreset, "save-preset", "Store the lens, exposure and white balance in a preset",
           kSlow, kPresetParameter),
    action(kRecallPreset, "recall-preset", "Apply a preset", kSlow, kPresetParameter),
    action(kResetPreset, "reset-preset", "Return a preset to the factory values", kSlow,
           kPresetParameter),
    action(kSaveCustomPreset, "save-custom-preset",
           "Store the present settings as those at power-on", kLongRunning | kEeprom),
    action(kRecallCustomPreset, "recall-custom-preset", "Apply the power-on settings", kSlow),
    action(kResetCustomPreset, "reset-custom-preset",
           "Return the power-on settings to the factory values", kLongRunning | kEeprom),
    action(kSetTitleLine, "set-title-line",
           "Write and show one line of the title, in a style of its own", kRepeatable,
           kTitleLineParameters),
    action(kClearTitleLine, "clear-title-line", "Erase one line of the title", kRepeatable,
           kLineParameter),
    action(kShowTitleLine, "show-title-line", "Show or hide one line of the title", kRepeatable,
           kShowLineParameters),
    action(kSetMask, "set-mask", "Size a mask that follows pan, tilt and zoom", kRepeatable,
           kSetMaskParameters),
    action(kSetMaskPosition, "set-mask-position", "Move such a mask to a direction and zoom",
           kRepeatable, kMaskPositionParameters),
    action(kGetMaskPosition, "get-mask-position", "Return a mask's place as pan,tilt,zoom",
           kRepeatable, kMaskParameter, ValueType::kText),
    action(kSetFixedMask, "set-fixed-mask", "Place a mask that ignores pan and tilt", kRepeatable,
           kFixedMaskParameters),
    action(kPressMenuKey, "press-menu-key", "Press a key of the camera's menu", 0, kKeyParameter),
    action(kMoveVPhase, "move-v-phase", "Start or stop a sweep of v-phase", kRepeatable,
           kDirectionParameter),
    action(kInitializeLens, "initialize-lens", "Run the lens to its reference position and back",
           kSlow),
    action(kCorrectPixels, "correct-pixels", "Find and hide blemished sensor pixels", kSlow),
    action(kResetCamera, "reset-camera", "Restart the camera", kLongRunning),
    action(kSend, "send", "Send a raw packet and return the reply", kLongRunning, kPacketParameter,
           ValueType::kText),
};

inline constexpr Setting kParameterRows[] = {
    text(kArgSetting, "property", "The name of a property"),
    integer(kArgSteps, "count", {-127, 127, 1}, "Steps to take"),
    integer(kArgSpeed, "speed", {1, 8, 8}, "From 1 (slow) to 8 (fast)"),
    integer(kArgPreset, "preset", {0, 15}, "The number of a preset"),
    integer(kArgLine, "line", {0, 10}, "A line of the title, from 0 at the top"),
    text(kArgText, "text", "Up to 20 characters"),
    boolean(kArgVisible, "visible", "Whether the line is shown"),
    text(kArgMask, "mask", "A mask's letter, A to X"),
    boolean(kArgAnchor, "anchor", "Move the mask to what is now at the center of the picture"),
    integer(kArgX, "x", {-80, 80}, "The mask's center, right of the picture's"),
    integer(kArgY, "y", {-60, 60}, "The mask's center, above the picture's"),
    integer(kArgWidth, "half-width", {0, 80}, "Half of the mask's width; 80 spans the picture"),
    integer(kArgHeight, "half-height", {0, 60}, "Half of the mask's height"),
    real(kArgPan, "pan", kAngle, "Pan angle"),
    real(kArgTilt, "tilt", kAngle, "Tilt angle"),
    integer(kArgZoom, "zoom", {0, 0x4000}, "Raw optical zoom position", kHexadecimal),
    choice(kArgKey, "key", kMenuKeys,
           "A menu key; toggle, pattern-95 and preset-98 each open or close the menu"),
    choice(kArgDirection, "direction", kDirections, "Which way to move"),
    text(kArgPacket, "packet", "Hexadecimal bytes, with or without the header and the final FF"),
};

}  // namespace fcb::setting_rows
