export { type AnnotationFormat, type AnnotationSet, loadAnnotations, saveAnnotations } from "./files.js";
export { annotationsAlone, overlayAnnotations } from "./pages.js";
