import { builderCases } from "./builder.ts";
import { loaderCases } from "./loader.ts";
import { proxyCases } from "./proxy.ts";
import { widgetContentCases } from "./widget-content.ts";
import { widgetFindingCases } from "./widget-finding.ts";
import { widgetLayoutCases } from "./widget-layouts.ts";
import { widgetWidthCases } from "./widget-width.ts";

/** What Firefox and WebKit must pass. In Chromium, the widget has fuller tests of its own. */
export function otherBrowserCases(test) {
  const widgetCases = [widgetLayoutCases, widgetContentCases, widgetFindingCases, widgetWidthCases];
  for (const declare of [proxyCases, builderCases, loaderCases, ...widgetCases]) declare(test);
}
