export type * from "../components/types.js";
export type { Limit, Limits } from "../support/limits.js";
export type { Numeric } from "../support/values.js";
export { type CheckOptions, checkModel } from "./check.js";
export type { Finding } from "./finding.js";
export { type ProfileSource, readProfile } from "./rules/profile.js";
export { checkRules, type DesignRule, type RuleContext, type RuleOptions, type RuleProfile } from "./rules/run.js";
