import { afterAll } from "bun:test";
import "./checked-core.ts";
import { removeFolders } from "./folders.ts";

afterAll(removeFolders);
