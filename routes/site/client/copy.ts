/** Makes a button copy the text of a box. */
export function copyOnClick(button: HTMLElement, box: HTMLElement): void {
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(box.textContent!);
      button.textContent = "Copied";
    } catch {
      // The clipboard is closed to pages that are not on HTTPS.
      getSelection()?.selectAllChildren(box);
      button.textContent = "Selected: now copy it";
    }
  });
}
