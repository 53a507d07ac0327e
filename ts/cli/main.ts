#!/usr/bin/env node
import { version } from "autosar-data-ts";

console.log(version);
