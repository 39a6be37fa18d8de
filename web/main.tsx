import { render } from "preact";
import "./style/theme.css";
import "./style/base.css";
import { App } from "./shell/app.js";
import { followLinks } from "./shell/location.js";
import { keepPlaces } from "./shell/scroll.js";
import { keepToken } from "./shell/token.js";

keepToken();
followLinks();
keepPlaces();
render(<App />, document.body);
