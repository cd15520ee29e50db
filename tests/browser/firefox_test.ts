import { launchFirefox } from "../support/browsers/firefox.ts";
import { testsIn } from "../support/browsers/other-browser.ts";
import { loaderCases } from "./cases/loader.ts";
import { proxyCases } from "./cases/proxy.ts";

const test = testsIn("Firefox", launchFirefox);
proxyCases(test);
loaderCases(test);
