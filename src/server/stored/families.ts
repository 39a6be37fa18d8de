export { familiesOf } from "../../problem/family.js";
