import IconButton from "../controls/IconButton.mjs";
import { h, Mantine } from "../core/react.mjs";

export default function SchemeToggle() {
  const { setColorScheme } = Mantine.useMantineColorScheme();
  const other = Mantine.useComputedColorScheme() === "dark" ? "light" : "dark";
  return h(IconButton, {
    icon: other === "dark" ? "moon" : "sun",
    label: `Use the ${other} theme`,
    onClick: () => setColorScheme(other),
  });
}
