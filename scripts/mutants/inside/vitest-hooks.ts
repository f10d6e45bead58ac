// Makes vitest skip the tests that are not wanted, and keep the journal.
import { afterEach, beforeEach, type TestContext } from "vitest";
import { isSameTest, noteFinish, noteStart, type Test, wantedTests } from "./journal.js";

const testOf = ({ task }: TestContext): Test => ({ file: task.file.name, name: task.fullTestName });

const isWanted = (test: Test): boolean => wantedTests?.some((each) => isSameTest(each, test)) ?? true;

beforeEach((context) => {
  if (!isWanted(testOf(context))) context.skip();
  noteStart(testOf(context));
});

afterEach((context) => {
  const { state, errors } = context.task.result ?? {};
  if (isWanted(testOf(context)))
    noteFinish(testOf(context), state === "fail" ? `${errors?.[0]?.message}` : undefined);
});
