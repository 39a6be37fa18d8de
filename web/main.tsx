import { render } from "preact";
import "./style/theme.css";
import "./style/base.css";
import { App } from "./shell/app.js";
import { followLinks } from "./shell/location.js";
import { keepToken } from "./shell/token.js";

keepToken();
followLinks();
render(<App />, document.body);
