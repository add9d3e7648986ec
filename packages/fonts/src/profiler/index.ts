export { profileFonts } from "./profile-fonts.js";
