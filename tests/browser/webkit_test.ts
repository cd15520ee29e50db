import { launchWebKit } from "../support/browsers/webkit.ts";
import { testsIn } from "../support/browsers/other-browser.ts";
import { loaderCases } from "./cases/loader.ts";
import { proxyCases } from "./cases/proxy.ts";

const test = testsIn("WebKit", launchWebKit);
proxyCases(test);
loaderCases(test);
