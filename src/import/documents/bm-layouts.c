/* The layouts of the news archives, with their labels in English, French, German and Spanish. To
 * read another archive, add it here, and add a test. */

#include "import/documents/bm-layouts.h"

static const BmFieldLabel nexis_labels[] = {
  { BM_ARTICLE_TITLE, "Headline|Titre|Überschrift|Titular" },
  { BM_ARTICLE_AUTHOR, "Byline|Auteur|Autor|Autorin|Firma" },
  { BM_ARTICLE_SECTION, "Section|Rubrique|Rubrik|Sección|Seccion" },
  { BM_ARTICLE_DATELINE, "Dateline|Origine-Depeche|Origine-Dépêche|Datumszeile|Procedencia" },
  { BM_ARTICLE_SUMMARY, "Highlight|Encart|Destacado" },
  { BM_ARTICLE_LANGUAGE, "Language|Langue|Sprache|Idioma" },
  { BM_ARTICLE_TYPE, "Publication-Type|Type-Publication|Publikationstyp|Tipo de publicación" },
  { BM_ARTICLE_SUBJECTS, "Subject|Sujet|Thema|Tema|Asunto" },
  { BM_ARTICLE_GEOGRAPHY, "Geographic|Localisation-Geo|Geographie|Geográfico" },
  { BM_ARTICLE_URL, "URL" },
  { BM_ARTICLE_IGNORED,
    "Length|Longueur|Länge|Longitud|Extensión|Load-Date|Date-Chargement|Ladedatum|Fecha-Carga|Fecha de carga|"
    "Journal-Code|Journal Code|Code-Revue|Zeitungs-Code|Document-Type|Type-Document|Dokument-Typ|Graphic|Graphique|Grafik|Gráfico|"
    "Company|Societe|Unternehmen|Organization|Organisation|Ticker|Industry|Secteur-Activite|Branche|Person|Personne|"
    "Distribution|Correction-Date" },
  { 0 },
};

/* The same in every language. */
static const BmFieldLabel factiva_tags[] = {
  { BM_ARTICLE_TITLE, "HD" },
  { BM_ARTICLE_AUTHOR, "BY" },
  { BM_ARTICLE_SECTION, "SE" },
  { BM_ARTICLE_DATE, "PD" },
  { BM_ARTICLE_TIME, "ET" },
  { BM_ARTICLE_OUTLET, "SN" },
  { BM_ARTICLE_LANGUAGE, "LA" },
  { BM_ARTICLE_TEXT, "LP|TD" },
  { BM_ARTICLE_SUBJECTS, "NS" },
  { BM_ARTICLE_GEOGRAPHY, "RE" },
  { BM_ARTICLE_IGNORED, "AN|ART|CLM|CO|CR|CT|CX|CY|ED|GC|IN|IPC|IPD|NGC|PG|PUB|RF|SC|VOL|WC" },
  { 0 },
};

static const BmFieldLabel factiva_classes[] = {
  { BM_ARTICLE_TITLE, "Headline" },
  { BM_ARTICLE_TEXT, "articleParagraph" },
  { BM_ARTICLE_AUTHOR, "author" },
  { 0 },
};

static const BmFieldLabel proquest_labels[] = {
  { BM_ARTICLE_TITLE, "Title|Titre|Titel|Título" },
  { BM_ARTICLE_TEXT, "Full text|Texte intégral|Volltext|Texto completo" },
  { BM_ARTICLE_SUMMARY, "Abstract|Abstract (summary)|Résumé|Kurzfassung|Zusammenfassung|Resumen" },
  { BM_ARTICLE_DATE,
    "Publication date|Date de publication|Publikationsdatum|Fecha de publicación" },
  { BM_ARTICLE_DATE,
    "Publication info|Infos sur la publication|Informations de publication|Informationen zur Publikation|Información de publicación" },
  { BM_ARTICLE_OUTLET,
    "Publication title|Titre de publication|Titre de la publication|Titel der Publikation|Título de publicación|Título de la publicación" },
  { BM_ARTICLE_AUTHOR, "Author|Auteur|Autor" },
  { BM_ARTICLE_SECTION, "Section|Bereich|Sección" },
  { BM_ARTICLE_DATELINE, "Dateline" },
  { BM_ARTICLE_LANGUAGE,
    "Language of publication|Langue de publication|Publikationssprache|Idioma de la publicación" },
  { BM_ARTICLE_TYPE, "Source type|Type de source|Quellentyp|Tipo de fuente" },
  { BM_ARTICLE_SUBJECTS, "Subject|Sujet|Thema|Materia" },
  { BM_ARTICLE_GEOGRAPHY, "Location|Lieu|Ort|Lugar" },
  { BM_ARTICLE_PUBLISHED_IN,
    "Place of publication|Lieu de publication|Verlagsort|Lugar de publicación" },
  { BM_ARTICLE_ID,
    "ProQuest document ID|ID de document ProQuest|ID du document ProQuest|ProQuest-Dokument-ID|ID del documento de ProQuest" },
  { BM_ARTICLE_URL, "Document URL|URL du document|Dokument-URL|URL del documento" },
  { BM_ARTICLE_IGNORED,
    "Links|Liens|Enlaces|People|Personnes|Personen|Personas|Company / organization|Société / organisation|Unternehmen/Organisation|Empresa/organización|"
    "Business indexing term|Identifier / keyword|Classification|Product name|Ethnicity|Credit|Illustration|URL|Publication year|"
    "Année de publication|Erscheinungsjahr|Año de publicación|Last updated|Copyright|Publisher|Pages|First page|Volume|Issue" },
  { 0 },
};

static const BmFieldLabel europresse_labels[] = {
  { BM_ARTICLE_ID, "Numéro de document|Document number|Dokumentnummer|Número de documento" },
  { 0 },
};

static const BmFieldLabel europresse_classes[] = {
  { BM_ARTICLE_OUTLET, "DocPublicationName" },
  { BM_ARTICLE_DATE, "DocHeader" },
  { BM_ARTICLE_TITLE, "titreArticleVisu|TitreArticleVisu" },
  { BM_ARTICLE_AUTHOR, "docAuthors" },
  { BM_ARTICLE_TEXT, "docOcurrContainer|DocText|<section>" },
  { 0 },
};

#define OF "(?:of|de|sur|von|van)"
#define NUMBERED "^(?:Documento?|Dokument) \\d+ " OF " \\d+$"
#define PAGE_NUMBER "^(?:Page|Seite|Página) \\d+ " OF " \\d+\\b"
#define FACTIVA_END                                                                                \
  "^(?:AN\\s+)?(?:Documento?|Dokument) ([A-Za-z0-9]{4,10}\\d{8}[A-Za-z0-9]{5,12})$"
#define WORD_COUNT "^[\\d,. ]+ (?:words|mots|Wörter|palabras|parole|palavras)$"

const BmArchiveLayout bm_archive_layouts[] = {
  { .name = "Nexis",
    .start = "^(?:FOCUS - )?\\d+ " OF " \\d+ (?:DOCUMENTS?|DOKUMENTEN?|DOCUMENTOS?)$|" NUMBERED,
    /* In German, "UPDATE" is the date of loading. */
    .noise = "^UPDATE: \\d+\\. \\S+ \\d{4}$|^BODY:$|^Page \\d+$",
    .head = BM_HEAD_OUTLET_DATE_TITLE,
    .form = BM_LABELS_CAPITALS,
    .labels = nexis_labels },
  { .name = "Nexis",
    .cover = "^Client/Matter: ",
    .end = "^(?:End of Document|Fin du document|Ende des Dokuments|Fin del? documento)$",
    .body = "^(?:Body|Texte|Corps|Text|Textkörper|Hauptteil|Cuerpo|Texto)$",
    .noise = PAGE_NUMBER "|^(?:Classification|Klassifizierung|Clasificación|Graphic)$",
    .head = BM_HEAD_TITLE_OUTLET_DATE,
    .labels = nexis_labels },
  { .name = "Factiva",
    .end = FACTIVA_END,
    .noise = PAGE_NUMBER,
    .form = BM_LABELS_TAGS,
    .labels = factiva_tags,
    .marks_text = TRUE },
  { .name = "Factiva",
    .signature = WORD_COUNT,
    .end = FACTIVA_END,
    .body =
        "(?i)©|\\(c\\)|copyright|rights reserved|droits réservés|Rechte vorbehalten|derechos reservados",
    .noise = PAGE_NUMBER "|" WORD_COUNT,
    .head = BM_HEAD_TITLE_DATE_OUTLET,
    .classes = factiva_classes },
  { .name = "ProQuest",
    .signature = "ProQuest|proquest\\.com",
    .start = "^_{50,}$|" NUMBERED,
    .end = "^(?:Database|Base de données|Datenbank|Base de datos) ?:",
    .noise =
        "^(?:CREDIT|Credit|CAPTION): |^Word count: \\d+$|^\\S+ ?: (?:None available|Non disponible|Nicht verfügbar|No disponible)\\.?$",
    .head = BM_HEAD_TITLE,
    .labels = proquest_labels,
    .marks_text = TRUE },
  { .name = "Europresse",
    .start_class = "DocPublicationName",
    .labels = europresse_labels,
    .classes = europresse_classes,
    .marks_text = TRUE },
  { 0 },
};
