import { launchWebKit } from "../support/browsers/webkit.ts";
import { testsIn } from "../support/browsers/other-browser.ts";
import { otherBrowserCases } from "./cases/other-browsers.ts";

otherBrowserCases(testsIn("WebKit", launchWebKit));
