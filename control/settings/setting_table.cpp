// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/setting_table.h"

#include "control/settings/choices.h"

namespace fcb {
namespace setting_rows {

using enum Id;

struct Span {
  double minimum;
  double maximum;
  double fallback = 0;
  const char* unit = "";
};

constexpr Setting boolean(Id id, const char* name, const char* help, unsigned flags = kSaved,
                          bool fallback = false) {
  return {id, name, ValueType::kBool, help, flags, 0, 1, fallback ? 1.0 : 0.0};
}

constexpr Setting number(ValueType type, Id id, const char* name, Span span, const char* help,
                         unsigned flags) {
  return {id, name, type, help, flags, span.minimum, span.maximum, span.fallback, span.unit};
}

constexpr Setting integer(Id id, const char* name, Span span, const char* help,
                          unsigned flags = kSaved) {
  return number(ValueType::kInt, id, name, span, help, flags);
}

constexpr Setting real(Id id, const char* name, Span span, const char* help,
                       unsigned flags = kSaved) {
  return number(ValueType::kDouble, id, name, span, help, flags);
}

constexpr Setting exposure_time(Id id, const char* name, double fallback, const char* help,
                                unsigned flags = kSaved) {
  return number(ValueType::kFraction, id, name, {0, 1, fallback, "s"}, help, flags);
}

template <size_t N>
constexpr Setting choice(Id id, const char* name, const Choices<N>& values, const char* help,
                         unsigned flags = kSaved, int fallback = 0) {
  Setting row = number(ValueType::kEnum, id, name, {0, N - 1, fallback * 1.0}, help, flags);
  row.choices = values.names;
  row.choice_help = values.help;
  return row;
}

constexpr Setting text(Id id, const char* name, const char* help, unsigned flags = kSaved) {
  return {id, name, ValueType::kText, help, flags};
}

constexpr Setting action(Id id, const char* name, const char* help, unsigned flags = 0,
                         std::span<const Id> parameters = {}, ValueType result = ValueType::kNone) {
  return {id, name, result, help, flags, 0, 0, 0, "", {}, {}, parameters};
}

constexpr Setting internal(Id id, const char* name) {
  return {id, name, ValueType::kInt, ""};
}

constexpr unsigned kUnsaved = 0;
constexpr unsigned kStored = kSaved | kEeprom;
constexpr unsigned kInRegister = kStored | kRegister;
constexpr unsigned kLive = kControllable | kFrameMeta;
constexpr unsigned kMotor = kControllable | kLensSpeed;
constexpr unsigned kSlow = kRepeatable | kLongRunning;

constexpr Span kByte = {0, 255};
constexpr Span kSevenBits = {0, 127};
constexpr Span kWord = {0, 0xFFFF};
constexpr Span kSpeed = {-8, 8};
constexpr Span kAngle = {-180, 360, 0, "degrees"};

constexpr Id kZoomParameter[] = {kZoomPosition};
constexpr Id kZoomFocusParameters[] = {kZoomPosition, kFocusPosition};
constexpr Id kZoomFocusSpeedParameters[] = {kZoomPosition, kFocusPosition, kArgSpeed};
constexpr Id kStepParameters[] = {kArgSetting, kArgSteps};
constexpr Id kSettingParameter[] = {kArgSetting};
constexpr Id kPresetParameter[] = {kArgPreset};
constexpr Id kTitleLineParameters[] = {kArgLine, kArgText, kTitleColumn, kTitleColor, kTitleBlink};
constexpr Id kLineParameter[] = {kArgLine};
constexpr Id kShowLineParameters[] = {kArgLine, kArgVisible};
constexpr Id kSetMaskParameters[] = {kArgMask, kArgWidth, kArgHeight, kArgAnchor};
constexpr Id kMaskPositionParameters[] = {kArgMask, kArgPan, kArgTilt, kArgZoom};
constexpr Id kMaskParameter[] = {kArgMask};
constexpr Id kFixedMaskParameters[] = {kArgMask, kArgX, kArgY, kArgWidth, kArgHeight};
constexpr Id kKeyParameter[] = {kArgKey};
constexpr Id kDirectionParameter[] = {kArgDirection};
constexpr Id kPacketParameter[] = {kArgPacket};

constexpr const char* kWindowHelp = "A motion window in blocks, as left,top,right,bottom";
constexpr const char* kUserMemoryHelp = "Two bytes of non-volatile memory for the user's own data";

constexpr Setting kRows[] = {
    boolean(kPower, "power", "On, or in standby", kLongRunning, true),

    choice(kVideoMode, "video-mode", kVideoModes,
           "Picture size and rate; ntsc and pal stop the digital output", kInRegister),
    choice(kVideoOutput, "video-output", kVideoOutputs, "Which video outputs are on", kInRegister,
           2),
    choice(kLvdsMode, "lvds-mode", kLvdsModes, "One or two pixels for each LVDS clock",
           kInRegister),
    boolean(kSyncCodes, "sync-codes",
            "Put SAV and EAV codes into the digital video, as bt656parse needs", kInRegister),
    real(kZoomWideLimit, "zoom-wide-limit", {1, 16, 1, "x"}, "The widest that the lens may zoom",
         kInRegister),
    real(kZoomTeleLimit, "zoom-tele-limit", {4.5, 30, 30, "x"},
         "The furthest that the lens may zoom in", kInRegister),
    real(kDigitalZoomLimit, "digital-zoom-limit", {1, 12, 12, "x"},
         "The greatest digital magnification", kInRegister),
    boolean(kStableZoom, "stable-zoom",
            "Blend in digital zoom and stabilization towards the tele end", kInRegister),
    boolean(kFocusTrace, "focus-trace", "Keep focus during a zoom, which makes the zoom slower",
            kInRegister, true),
    integer(kFocusOffset, "focus-offset", kByte, "Focus correction for a dome cover; 0 is none",
            kInRegister),
    choice(kAfEnvironment, "af-environment", kEnvironments,
           "The surroundings that autofocus is tuned for", kInRegister),
    boolean(kSpotLightAvoidance, "spot-light-avoidance",
            "Help autofocus in scenes with bright points of light", kInRegister),
    boolean(kAdaptExposure, "adapt-exposure",
            "Let the visibility enhancer and defog alter automatic exposure", kInRegister, true),
    exposure_time(kSlowShutterLimit, "slow-shutter-limit", 0.25,
                  "The longest automatic exposure under slow-shutter=true", kInRegister),
    exposure_time(kNormalShutterLimit, "normal-shutter-limit", 0,
                  "The longest automatic exposure under slow-shutter=false; 0 is one frame",
                  kInRegister),
    integer(kDefogLowLimit, "defog-low-limit", {0, 255, 255}, "The greatest strength of defog=low",
            kInRegister),
    integer(kDefogMidLimit, "defog-mid-limit", {0, 255, 255}, "The greatest strength of defog=mid",
            kInRegister),
    integer(kDefogHighLimit, "defog-high-limit", {0, 255, 255},
            "The greatest strength of defog=high", kInRegister),
    integer(kExtendedMode, "extended-mode", {0, 15},
            "What gets 256 levels, as a sum: 1 exposure compensation, 2 sharpness, 4 color gain "
            "and hue, 8 ICR thresholds",
            kInRegister),
    boolean(kKeyInput, "key-input", "Obey the key input pin", kInRegister),
    integer(kCameraBaudRate, "camera-baud-rate", {9600, 115200, 9600},
            "The camera's own serial speed; the link follows a change", kEeprom | kRegister),

    boolean(kDigitalZoom, "digital-zoom", "Allow digital zoom", kSaved, true),
    choice(kDigitalZoomMode, "digital-zoom-mode", kDigitalZoomModes,
           "Whether digital zoom continues the optical zoom or is set apart from it"),
    integer(kZoomPosition, "zoom-position", {0, 0x7FFF},
            "Raw zoom position: 0 is wide, 0x4000 the optical tele end, and the rest digital",
            kSaved | kLive | kLongRunning | kHexadecimal),
    real(kZoomRatio, "zoom-ratio", {1, 1000, 1, "x"}, "Magnification: 1 is the wide end",
         kLive | kLongRunning),
    integer(kZoomSpeed, "zoom-speed", kSpeed, "Keep zooming, from -8 (wide) to 8 (tele); 0 stops",
            kMotor),
    integer(kDigitalZoomPosition, "digital-zoom-position", {0, 0xEB},
            "Raw position of the separate digital zoom", kSaved | kControllable | kLongRunning),
    real(kDigitalZoomRatio, "digital-zoom-ratio", {1, 12, 1, "x"},
         "Magnification of the separate digital zoom", kControllable | kLongRunning),
    integer(kDigitalZoomSpeed, "digital-zoom-speed", kSpeed,
            "Keep moving the separate digital zoom, from -8 (wide) to 8 (tele); 0 stops", kMotor),
    real(kFieldOfView, "field-of-view", {0, 180, 0, "degrees"},
         "Approximate horizontal angle of view, digital zoom included", kReadOnly | kFrameMeta),
    boolean(kZoomMoving, "zoom-moving", "A zoom command is under way", kReadOnly),
    boolean(kZoomReports, "zoom-reports", "Have the camera report its zoom position while it moves",
            kUnsaved),
    integer(kZoomReportInterval, "zoom-report-interval", {0, 255, 60},
            "Vertical periods between zoom reports", kUnsaved),

    choice(kFocusMode, "focus-mode", kFocusModes, "Automatic or manual focus", kSaved | kLive),
    choice(kAfMode, "af-mode", kAfModes,
           "When autofocus works: always, at intervals, or after a zoom"),
    choice(kAfSensitivity, "af-sensitivity", kAfSensitivities,
           "How readily autofocus reacts; low is steadier in dim light"),
    integer(kAfActiveTime, "af-active-time", {0, 255, 5, "s"},
            "How long autofocus works at a time, in the interval and zoom-trigger modes"),
    integer(kAfInterval, "af-interval", {0, 255, 5, "s"},
            "How long autofocus rests, in the interval mode"),
    choice(kIrCorrection, "ir-correction", kIrCorrections,
           "The kind of light that focus is corrected for"),
    boolean(kSpotFocus, "spot-focus", "Focus on what is in spot-focus-window"),
    text(kSpotFocusWindow, "spot-focus-window",
         "The area of spot-focus, as left,top,right,bottom on a grid of 8 by 6"),
    boolean(kSpotFocusDisplay, "spot-focus-display", "Outline spot-focus-window in the picture"),
    real(kFocusNearLimit, "focus-near-limit", {0, 20, 0.3, "m"},
         "The nearest distance that autofocus tries; 0 is infinity", kUnsaved),
    integer(kFocusNearLimitPosition, "focus-near-limit-position", {0x1000, 0xF000, 0xD000},
            "Raw position of the near limit; Sony's cameras take steps of 0x100",
            kSaved | kHexadecimal),
    integer(kFocusPosition, "focus-position", {0x1000, 0xF000, 0x1000},
            "Raw focus position: 0x1000 is far, and higher is nearer",
            kSaved | kLive | kLongRunning | kHexadecimal),
    integer(kFocusSpeed, "focus-speed", kSpeed,
            "Keep moving the focus, from -8 (far) to 8 (near); 0 stops", kMotor),
    boolean(kFocusMoving, "focus-moving", "A focus command is under way", kReadOnly),
    boolean(kLowContrast, "low-contrast", "The scene has too little contrast for autofocus",
            kReadOnly),
    boolean(kFocusReports, "focus-reports",
            "Have the camera report its focus position while it moves", kUnsaved),
    integer(kFocusReportInterval, "focus-report-interval", {0, 255, 60},
            "Vertical periods between focus reports", kUnsaved),

    boolean(kBacklight, "backlight", "Brighten a subject that is lit from behind"),
    choice(kDefog, "defog", kDefogLevels, "Raise the contrast of a foggy scene"),
    boolean(kSlowShutter, "slow-shutter",
            "Let automatic exposure last longer than a frame in the dark"),
    boolean(kSpotAe, "spot-ae",
            "Expose for the spot at spot-ae-x and spot-ae-y, or for spot-ae-window"),
    integer(kSpotAeX, "spot-ae-x", {0, 15, 8}, "Column of the exposure spot"),
    integer(kSpotAeY, "spot-ae-y", {0, 15, 8}, "Row of the exposure spot"),
    text(kSpotAeWindow, "spot-ae-window",
         "The area of spot-ae, as left,top,right,bottom on a grid of 8 by 6"),
    boolean(kSpotAeDisplay, "spot-ae-display", "Outline spot-ae-window in the picture"),
    boolean(kFlickerReduction, "flicker-reduction",
            "Let automatic exposure choose a shutter that hides flickering light"),
    choice(kFlickerDetection, "flicker-detection", kFlickerFindings,
           "Whether the camera sees the light flicker", kReadOnly),
    boolean(kExposureCompensationEnabled, "exposure-compensation-enabled",
            "Apply exposure-compensation"),
    real(kExposureCompensation, "exposure-compensation", {-25.6, 25.4, 0, "dB"},
         "Offset to automatic exposure, under exposure-compensation-enabled=true",
         kSaved | kControllable),
    integer(kExposureCompensationFine, "exposure-compensation-fine", {0, 255, 128},
            "Raw exposure compensation under extended-mode; 128 is none", kControllable),
    boolean(kHighSensitivity, "high-sensitivity", "A higher greatest gain, with more noise"),
    choice(kWideDynamic, "wide-dynamic", kWideDynamicModes,
           "Wide dynamic range, or the visibility enhancer that lifts dark areas"),
    choice(kExposureMode, "exposure-mode", kExposureModes,
           "Which of shutter, iris and gain the camera chooses", kSaved | kLive),
    exposure_time(kShutter, "shutter", 1.0 / 60, "Exposure time; takes the nearest step",
                  kSaved | kLive),
    integer(kShutterPosition, "shutter-position", {0, 255, 6}, "Raw shutter step", kSaved | kLive),
    real(kIris, "iris", {0, 28, 1.6, "F"}, "F-number, where 0 is closed; takes the nearest step",
         kSaved | kLive),
    integer(kIrisPosition, "iris-position", {0, 255, 17}, "Raw iris step", kSaved | kLive),
    real(kGain, "gain", {-3, 70, 0, "dB"}, "Sensor gain in dB; takes the nearest step",
         kSaved | kLive),
    integer(kGainPosition, "gain-position", {0, 255, 1}, "Raw gain step", kSaved | kLive),
    integer(kBright, "bright", {0, 255, 17},
            "Iris and gain as one level: 0 is closed, 17 fully open, and the rest adds gain",
            kSaved | kControllable),
    real(kGainLimit, "gain-limit", {6, 70, 50, "dB"}, "The highest gain; takes the nearest step",
         kSaved | kControllable),
    boolean(kMinShutterEnabled, "min-shutter-enabled", "Apply min-shutter"),
    exposure_time(kMinShutter, "min-shutter", 1.0 / 125,
                  "The slowest automatic shutter before gain is raised, against motion blur"),
    integer(kAeResponse, "ae-response", {1, 48, 1},
            "How slowly exposure follows the light: 1 is about a second, 48 about ten minutes"),
    choice(kHlc, "hlc", kHlcLevels,
           "Highlight correction: keep spotlights from ruling exposure and focus"),
    integer(kHlcMask, "hlc-mask", {0, 15}, "How strongly highlights are masked; 0 is off"),
    integer(kSystemFrequency, "system-frequency", {50, 60, 60, "Hz"},
            "The family of the running video mode, which decides the shutter steps", kReadOnly),

    integer(kWideDynamicBrightness, "wide-dynamic-brightness", {0, 6, 3},
            "Brightness under wide dynamic range and the visibility enhancer"),
    choice(kWideDynamicTarget, "wide-dynamic-target", kBrightnessTargets,
           "The areas that wide dynamic range and the visibility enhancer correct", kSaved, 2),
    choice(kWideDynamicLevel, "wide-dynamic-level", kThreeLevels,
           "Strength of wide dynamic range and the visibility enhancer", kSaved, 1),
    choice(kWideDynamicView, "wide-dynamic-view", kWideDynamicViews,
           "Show both exposures combined, or one of them"),
    choice(kWideDynamicSensitivity, "wide-dynamic-sensitivity", kThreeLevels,
           "How readily wide-dynamic=auto switches on", kSaved, 1),
    choice(kWideDynamicShadows, "wide-dynamic-shadows", kShadowLevels,
           "Correction of blocked shadows", kSaved, 1),
    choice(kWideDynamicHighlights, "wide-dynamic-highlights", kThreeLevels,
           "Correction of blown highlights", kSaved, 1),
    integer(kWideDynamicRatio, "wide-dynamic-ratio", {1, 64, 16, "x"},
            "Long over short exposure, under wide-dynamic=fixed-ratio"),
    boolean(kWideDynamicEvents, "wide-dynamic-events",
            "Send an event when wide-dynamic=auto switches"),

    choice(kWhiteBalance, "white-balance", kWhiteBalances, "White balance mode",
           kSaved | kFrameMeta),
    integer(kRedGain, "red-gain", {0, 255, 128}, "Red gain of the white balance", kSaved | kLive),
    integer(kBlueGain, "blue-gain", {0, 255, 128}, "Blue gain of the white balance",
            kSaved | kLive),
    boolean(kSpotWhiteBalance, "spot-white-balance", "Measure white in spot-white-balance-window"),
    text(kSpotWhiteBalanceWindow, "spot-white-balance-window",
         "The area of spot-white-balance, as left,top,right,bottom on a grid of 8 by 6"),
    boolean(kSpotWhiteBalanceDisplay, "spot-white-balance-display",
            "Outline spot-white-balance-window in the picture"),
    real(kColorGain, "color-gain", {0, 200, 100, "%"}, "Color saturation in percent"),
    integer(kColorGainFine, "color-gain-fine", {0, 255, 128},
            "Raw color saturation under extended-mode; 128 is normal", kUnsaved),
    real(kColorHue, "color-hue", {-14, 14, 0, "degrees"}, "Hue rotation in degrees"),
    integer(kColorHueFine, "color-hue-fine", {0, 255, 128},
            "Raw hue rotation under extended-mode; 128 is none", kUnsaved),
    choice(kChromaSuppress, "chroma-suppress", kSuppressLevels,
           "Reduce color, and with it color noise, in dim light", kSaved, 2),
    boolean(kColorEnhance, "color-enhance",
            "Show the picture in two colors, parted at a brightness threshold"),
    integer(kColorEnhanceThreshold, "color-enhance-threshold", {0, 4095, 48},
            "The brightness that parts the two colors"),
    choice(kColorEnhanceHigh, "color-enhance-high", kEnhanceColors, "The color above the threshold",
           kSaved, 2),
    choice(kColorEnhanceLow, "color-enhance-low", kEnhanceColors, "The color below the threshold",
           kSaved, 3),
    integer(kColorEnhanceHighY, "color-enhance-high-y", kSevenBits,
            "Y of the color above the threshold"),
    integer(kColorEnhanceHighCr, "color-enhance-high-cr", kSevenBits,
            "Cr of the color above the threshold"),
    integer(kColorEnhanceHighCb, "color-enhance-high-cb", kSevenBits,
            "Cb of the color above the threshold"),
    integer(kColorEnhanceLowY, "color-enhance-low-y", kSevenBits,
            "Y of the color below the threshold"),
    integer(kColorEnhanceLowCr, "color-enhance-low-cr", kSevenBits,
            "Cr of the color below the threshold"),
    integer(kColorEnhanceLowCb, "color-enhance-low-cb", kSevenBits,
            "Cb of the color below the threshold"),

    integer(kSharpness, "sharpness", {0, 20, 10},
            "Edge enhancement, which the manuals call aperture; 0 is none"),
    integer(kSharpnessFine, "sharpness-fine", {0, 255, 170},
            "Edge enhancement in 256 levels, under extended-mode"),
    boolean(kHighResolution, "high-resolution", "Enhance fine detail"),
    choice(kNoiseReduction, "noise-reduction", kNoiseLevels,
           "Noise reduction; independent uses the 2D and 3D levels", kSaved, 3),
    integer(kNoiseReduction2d, "noise-reduction-2d", {0, 5},
            "Spatial noise reduction, under noise-reduction=independent"),
    integer(kNoiseReduction3d, "noise-reduction-3d", {0, 5},
            "Temporal noise reduction, under noise-reduction=independent"),
    choice(kGamma, "gamma", kGammas, "Tone curve"),
    integer(kGammaOffset, "gamma-offset", {-64, 64}, "Brightness offset of the tone curve"),
    integer(kContrast, "contrast", {0, 255, 128},
            "Contrast; the middle of the model's range changes nothing"),
    choice(kPictureEffect, "picture-effect", kPictureEffects, "Negative or monochrome picture"),
    choice(kStabilizer, "stabilizer", kStabilizerModes,
           "Image stabilizer; hold pauses it and keeps the framing"),
    choice(kStabilizerLevel, "stabilizer-level", kStabilizerLevels,
           "How much vibration the stabilizer takes out"),
    boolean(kMirror, "mirror", "Exchange left and right"),
    boolean(kFlip, "flip", "Turn the picture by 180 degrees"),
    boolean(kMute, "mute", "Blank the picture", kUnsaved),
    boolean(kFreeze, "freeze", "Hold the present picture", kUnsaved),

    boolean(kAutoIcr, "auto-icr", "Switch between day and night by the light level"),
    choice(kAutoIcrMode, "auto-icr-mode", kAutoNightModes,
           "auto-icr, with the choice of a night picture in color"),
    boolean(kIcr, "icr",
            "Night mode: the infrared cut filter is removed, and the picture is usually monochrome",
            kSaved | kFrameMeta),
    choice(kIcrMode, "icr-mode", kNightModes, "icr, with the choice of a night picture in color"),
    integer(kIcrThreshold, "icr-threshold", {0, 255, 14},
            "The level at which auto-icr returns to day"),
    integer(kIcrOnLevel, "icr-on-level", {0, 28, 28},
            "The level at which auto-icr switches to night, under extended-mode"),
    boolean(kIcrEvents, "icr-events", "Send an event when auto-icr switches"),

    boolean(kDisplay, "display", "Show the camera's status in the picture"),
    boolean(kMenu, "menu", "Show the camera's menu", kUnsaved),
    integer(kTitleRow, "title-row", {0, 10}, "The row of a one-line title"),
    integer(kTitleColumn, "title-column", {0, 31}, "The column at which the title starts"),
    choice(kTitleColor, "title-color", kTitleColors, "The color of the title"),
    boolean(kTitleBlink, "title-blink", "Make the title blink"),
    text(kTitle, "title",
         "Text shown by the camera: 20 characters a line, lines separated by newlines"),
    boolean(kTitleVisible, "title-visible", "Show the title; setting title does this too"),

    real(kMaskPan, "mask-pan", kAngle, "The pan angle of the camera's mount, which masks follow",
         kControllable),
    real(kMaskTilt, "mask-tilt", kAngle, "The tilt angle of the camera's mount, which masks follow",
         kControllable),
    text(kMaskRectangles, "mask-rectangles",
         "Masks fixed in the picture, each as letter=x,y,half-width,half-height from the center, "
         "separated by semicolons; masks-enabled shows them"),
    choice(kMaskColor, "mask-color", kMaskColors, "The color of privacy masks"),
    choice(kMaskAlternateColor, "mask-alternate-color", kMaskColors,
           "The color of the masks in masks-alternate"),
    text(kMasksAlternate, "masks-alternate",
         "The letters of the masks that take mask-alternate-color"),
    text(kMasksEnabled, "masks-enabled",
         "The letters, A to X, of the privacy masks that are switched on"),
    text(kMasksInView, "masks-in-view", "The letters of the masks that are in the picture now",
         kReadOnly),
    choice(kMaskGrid, "mask-grid", kMaskGrids, "Show lines that help to place masks", kUnsaved),

    text(kMotionWindow0, "motion-window-0", kWindowHelp),
    text(kMotionWindow1, "motion-window-1", kWindowHelp),
    text(kMotionWindow2, "motion-window-2", kWindowHelp),
    text(kMotionWindow3, "motion-window-3", kWindowHelp),
    integer(kMotionWindows, "motion-windows", {0, 15},
            "The windows that are watched, as a sum: 1, 2, 4 and 8 for windows 0 to 3"),
    integer(kMotionThreshold, "motion-threshold", {0, 255, 16}, "How much change counts as motion"),
    integer(kMotionInterval, "motion-interval", {0, 255, 1, "s"},
            "The shortest time between motion events"),
    boolean(kMotionDisplay, "motion-display", "Outline a window in which there is motion"),
    boolean(kMotionDetection, "motion-detection",
            "Watch the motion-windows and send motion events"),
    choice(
        kAlarmMode, "alarm-mode", kAlarmModes,
        "The change that raises the alarm; a settling mode takes a steady value as the new rest"),
    integer(kAlarmDayLevel, "alarm-day-level", {0, 4095},
            "The exposure level that counts as day, under alarm-mode=day-night"),
    integer(kAlarmNightLevel, "alarm-night-level", {0, 4095},
            "The exposure level that counts as night, under alarm-mode=day-night"),
    boolean(kAlarm, "alarm", "Watch for the change in alarm-mode and send alarm events"),
    integer(kAlarmLightLevel, "alarm-light-level", {0, 4095},
            "The present exposure level, for choosing the day and night levels", kReadOnly),
    boolean(kAlarmActive, "alarm-active", "The alarm is raised", kReadOnly),

    boolean(kLineLock, "line-lock", "Synchronize to the V-lock input"),
    integer(kVPhase, "v-phase", {0, 255, 128}, "Phase against the V-lock input"),
    boolean(kVPhaseInverted, "v-phase-inverted", "Add 180 degrees to v-phase"),
    boolean(kKeyLock, "key-lock", "Ignore the camera's own keys"),
    integer(kCameraId, "camera-id", kWord,
            "A number of the user's choice, kept in non-volatile memory", kStored | kHexadecimal),
    integer(kUserMemory0, "user-memory-0", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory1, "user-memory-1", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory2, "user-memory-2", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory3, "user-memory-3", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory4, "user-memory-4", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory5, "user-memory-5", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory6, "user-memory-6", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kUserMemory7, "user-memory-7", kWord, kUserMemoryHelp, kStored | kHexadecimal),
    integer(kLastPreset, "last-preset", kSevenBits,
            "The preset recalled last; 127 is the custom preset", kReadOnly),
    boolean(kRecalling, "recalling", "A preset is being recalled", kReadOnly),
    integer(kTemperature, "temperature", {-128, 127, 0, "C"},
            "Temperature inside the camera, in degrees Celsius", kReadOnly),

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

    internal(kDirectMove, "direct-move"),
    internal(kMotionDetected, "motion-detected"),
    internal(kWideDynamicActive, "wide-dynamic-active"),
    internal(kIcrThresholdFine, "icr-threshold"),
    internal(kNearLimitIndex, "focus-near-limit"),
    internal(kTitleStyle, "title"),
    internal(kTitleFirstHalf, "title"),
    internal(kTitleSecondHalf, "title"),
    internal(kTitleClear, "title"),
};

constexpr bool rows_follow_ids() {
  size_t index = 0;
  for (const Setting& row : kRows) {
    if (static_cast<size_t>(row.id) != index++) {
      return false;
    }
  }
  return index == kIdCount;
}
static_assert(rows_follow_ids());

}  // namespace setting_rows

std::span<const Setting> setting_table() {
  return setting_rows::kRows;
}

}  // namespace fcb
