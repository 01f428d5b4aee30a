"""Mantine's theme. The colours of our own components are in assets/css/tokens.css."""

from typing import Any

THEME: dict[str, Any] = {
    "primaryColor": "studio",
    "primaryShade": {"light": 7, "dark": 6},
    "colors": {
        "studio": [
            *("#eef1ff", "#dce2ff", "#bac5ff", "#a3b1ff", "#8e9fff"),
            *("#6b7ff5", "#4c60e0", "#3d4fcc", "#3241ad", "#28348c"),
        ],
        "dark": [
            *("#e6e9f2", "#c5cbda", "#aab2c5", "#7f889e", "#3c4456"),
            *("#2d3444", "#232937", "#1a1f2b", "#12161f", "#0d1017"),
        ],
    },
    "black": "#1b2133",
    "fontFamily": "system-ui, -apple-system, 'Segoe UI', Roboto, 'Noto Sans', sans-serif",
    "fontSizes": {"xs": "12px", "sm": "13px", "md": "14px", "lg": "16px", "xl": "20px"},
    "spacing": {"xs": "4px", "sm": "8px", "md": "12px", "lg": "16px", "xl": "24px"},
    "defaultRadius": "6px",
    "cursorType": "pointer",
    "respectReducedMotion": True,
    "components": {
        **{
            name: {"defaultProps": {"size": "xs"}}
            for name in (
                *("Button", "Checkbox", "MultiSelect", "NativeSelect", "NumberInput", "Radio"),
                *("SegmentedControl", "Select", "Switch", "TagsInput", "Textarea", "TextInput"),
            )
        },
        "Modal": {"defaultProps": {"closeButtonProps": {"aria-label": "Close"}, "padding": "lg"}},
        "Tooltip": {
            "defaultProps": {
                "openDelay": 300,
                "events": {"hover": True, "focus": True, "touch": False},
            }
        },
    },
}
