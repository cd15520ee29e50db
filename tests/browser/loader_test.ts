import { browserTest } from "../support/browser.ts";
import { loaderCases } from "./cases/loader.ts";

loaderCases(browserTest);
