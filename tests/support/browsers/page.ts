// The part of Playwright's page that tests for every browser may use, over WebDriver.

/** WebDriver's codes for the keys that have no character. */
const KEYS = { Tab: "\uE004", Enter: "\uE007", Escape: "\uE00C", ArrowLeft: "\uE012", ArrowRight: "\uE014" };

/** What the classic protocol and BiDi each do in their own way. */
export interface Driver {
  navigate(url: string): Promise<unknown>;
  /** Gives the string that an expression's promise resolves to. */
  evaluate(expression: string): Promise<string>;
  perform(actions: object[]): Promise<unknown>;
}

/** Arguments and results travel as JSON, in which a member that is `undefined` is lost. */
export function pageOf(driver: Driver) {
  return {
    goto: driver.navigate,
    async evaluate(run, argument?) {
      const expression = `Promise.resolve().then(() => (${run})(${JSON.stringify(argument)}))
        .then((value) => ({ value }), (error) => ({ error: error + "\\n" + error?.stack })).then(JSON.stringify)`;
      const { value, error } = JSON.parse(await driver.evaluate(expression));
      if (error) throw new Error(`In the page: ${error}`);
      return value;
    },
    keyboard: {
      press(key: string) {
        const actions = ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] ?? key }));
        return driver.perform([{ type: "key", id: "keyboard", actions }]);
      },
    },
    mouse: {
      click(x: number, y: number) {
        const actions = [
          { type: "pointerMove", x: Math.round(x), y: Math.round(y) },
          { type: "pointerDown", button: 0 },
          { type: "pointerUp", button: 0 },
        ];
        return driver.perform([{ type: "pointer", id: "mouse", actions }]);
      },
    },
  };
}
