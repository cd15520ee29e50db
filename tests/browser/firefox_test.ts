import { launchFirefox } from "../support/browsers/firefox.ts";
import { testsIn } from "../support/browsers/other-browser.ts";
import { otherBrowserCases } from "./cases/other-browsers.ts";

otherBrowserCases(testsIn("Firefox", launchFirefox));
