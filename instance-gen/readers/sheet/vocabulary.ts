// The usual headers in English, Spanish, Portuguese, German and French, without accents. Each must match a whole header,
// so that "Order picking" stays a machine.
import { unitInHeader, withoutUnit } from "./durations.ts";

function anyOf(...lists: string[]): string {
  return `(?:${lists.join("|")})`;
}

const OF = "(?: (?:of|de|del|do|da|du|des|d))?";
const JOB = "jobs?|trabajos?|trabalhos?|auftrag|auftrage|travail|travaux";
const THING = anyOf(
  JOB,
  "(?:work |production )?orders?|products?|parts?|items?|articles?|tasks?|lots?|models?",
  "tareas?|pedidos?|orden(?:es)?|productos?|piezas?|articulos?|lotes?|modelos?",
  "tarefas?|ordem|ordens|produtos?|pecas?|artigos?|encomendas?",
  "produkte?|teile?|bauteil|artikel|werkstuck|aufgaben?|fertigungsauftrag|bestellung|los",
  "taches?|commandes?|ordres?|produits?|pieces?|of",
);
const NAME = "(?:name|nombre|nome|nom)";
const NUMBER = "(?:id|no|nr|n|num|number|nummer|numero|code|codigo|cod|ref|reference|referencia|referenz|sku)";
const WORKER = anyOf(
  "workers?|operators?|employees?|persons?|staff|who",
  "trabajador(?:a|es)?|operari[oa]s?|operador(?:a|es)?|emplead[oa]s?|persona",
  "trabalhador(?:a|es)?|funcionari[oa]s?|colaborador(?:a|es)?|pessoa",
  "(?:mit|be)?arbeiter(?: ?in)?|werker(?: ?in)?|bediener(?: ?in)?|arbeitskraft",
  "ouvrier(?:e|s)?|operat(?:eur|rice)s?|travailleu(?:r|se)s?|employes?|salariee?s?|personne",
);
const MACHINE = anyOf(
  "machines?|(?:work ?)?stations?|work ?cent(?:er|re)|resource|stage|operation|process",
  "maquinas?|estacion|puesto|recurso|operacion|proceso|estacao|posto|operacao|processo",
  "maschinen?|arbeitsplatz|arbeitsgang|vorgang|poste(?: de travail)?|ressource",
);
const TIME = "(?:times?|duration|tiempos?|duracion|tempos?|duracao|zeit|dauer|temps|duree)";
const SUM = anyOf(
  "(?:grand |sub ?|sous |overall )?(?:totals?|totale?s|totais|totaux)(?: general| geral)?|sum|overall",
  "suma|soma|somme|(?:gesamt|zwischen)?summe|gesamt(?:ergebnis)?|insgesamt",
  "mean|average|avg|media|promedio|moyenne|mittelwert|durchschnitt|max|maximum|minimum|median",
);

function labelled(noun: string): string {
  return `${noun}(?:s? ?${anyOf(NAME, NUMBER)})?|${anyOf(NAME, NUMBER)}${OF} ${noun}`;
}

/** The first that matches counts. */
const MEANINGS = {
  quantity: anyOf(
    "(?:order )?(?:quantity|qty)|quantities|quant|qnty?|qua?n|pcs|units|pieces|(?:batch|lot) size",
    `(?:${NUMBER}|nombre|nb|anzahl|cantidad|quantidade)${OF} (?:pieces|units|parts|items|piezas|unidades|pecas|unites|teile)`,
    "cantidad(?:es)?|cant|unidades|uds|piezas|quantidade|qtde?|pecas|menge|anzahl|stuck(?:zahl)?|stk|stck|anz|mge|losgro(?:ss|ß)e|quantite|qte",
  ),
  job: labelled(anyOf(JOB)),
  worker: labelled(WORKER),
  machine: labelled(MACHINE),
  thing: `${THING}(?:s? ?${NAME})?|${NAME}(?:${OF} ${THING})?|description|descripcion|descricao|bezeichnung|designation`,
  step: `(?:step|seq|sequence|op|paso|secuencia|etapa|passo|sequencia|schritt|reihenfolge|etape)(?: ${NUMBER})?`,
  id: `${NUMBER}|(?:\\p{L}+ ){1,2}${NUMBER}|${NUMBER}${OF} ${THING}|${THING}s?${NUMBER}|\\p{L}+nummer|#|index|pos|position|row|lfd nr|unnamed \\d+`,
  sum: `${SUM}(?: ?${TIME})?|${TIME} (?:${SUM}|medio|moyen)|${SUM} (?:\\p{L}+ )?${TIME}|durchlaufzeit|lead time`,
  time: `(?:(?:processing|process|proc|cycle|run|operation|standard) ?|bearbeitungs|stuck)?${TIME}(?:${OF} (?:proceso|processamento|traitement|operacion|ciclo|cycle))?|p`,
  attribute: anyOf(
    "(?:\\p{L}+ )?date|due(?: day| time| in| by)?|deadline|priority|prio|(?:unit )?(?:price|cost)|revenue|customer|week|year|notes?|comments?|remarks?",
    "(?:fecha|data|date)(?: .+)?|plazo|prazo|prioridade?|precio|preco|coste?o?|custo|cliente?|semana|notas?|observa(?:ciones|coes)",
    "\\p{L}*(?:datum|termin)|frist|fallig(?:keit)?|prioritat|preis|kosten|kunde|woche|kw|bemerkung(?:en)?|notiz(?:en)?",
    "echeance|delai|priorite|prix|cout|semaine|remarques?|commentaires?",
  ),
  /** These may name a station too, or they hold a telling word among others. */
  measure: anyOf(
    "(?:.+ )?(?:qty|quantity|cantidad|quantidade|\\p{L}*menge|anzahl|quantite|due|deadline|priority|price)(?: .+)?",
    "weight|size|length|width|height|count|amount|batch|value|delivery|peso|tamano|tamanho|longitud|entrega",
    "gewicht|gro(?:ss|ß)e|lange|breite|poids|taille|longueur|livraison",
  ),
};

export type Meaning = keyof typeof MEANINGS;

const PATTERNS = Object.entries(MEANINGS).map(
  ([meaning, words]) => [meaning, new RegExp(`^(?:${words})$`, "u")] as [Meaning, RegExp],
);
const SUM_WORD = new RegExp(`(?:^| )(?:${SUM}|gesamt\\p{L}+)(?: |$)`, "u");
const REGULAR = /^(?:regular|regulare?r?|regulier|standard|normale?|default|base|estandar|padrao|none|)$/;
const SETUP =
  /(?:^| )(?:set ?ups?|change ?overs?|(?:um)?rust(?:en|zeit(?:en)?)?|reglages?)(?: |$)|(?:tiempo|tempo|temps|t)(?: de)? (?:prep|cambio|troca|changement)/;
const SPEED =
  /speed|efficien|eficien|effizien|perform|productiv|produtiv|produktiv|leistung|rendim|rendement|veloci|vitesse|geschwindig|pace|ritmo|cadence/;
const OF_TIME = /(?:^| )(?:times?|durations?|tiempos?|temps|duree|dauer)(?: |$)|zeit/;
const OTHER_UNIT = /[([]\s*(?:kg|g|t|lbs?|mm|cm|%|€|\$|£|eur|usd)\s*[)\]]/i;
const LONGEST_HEADER = 60;

function plain(text: string): string {
  const letters = text.slice(0, LONGEST_HEADER).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return letters
    .replace(/[^\p{L}\p{N}#]+/gu, " ")
    .trim()
    .replace(/(?<=\p{L}) ?#$/u, " no");
}

export function meaningOf(header: string): Meaning | undefined {
  const words = plain(withoutUnit(header).replace(/[([].*[)\]]/, " "));
  // A header such as "minutes" is nothing but its unit.
  if (words === "") return unitInHeader(header) ? "time" : undefined;
  return PATTERNS.find(([, pattern]) => pattern.test(words))?.[0] ?? (OTHER_UNIT.test(header) ? "measure" : undefined);
}

export function mentionsSum(text: string): boolean {
  return /Σ|^min\.?$/i.test(text) || SUM_WORD.test(plain(text));
}

/** Whether a cell of the worker column could stand for the regular operators. */
export function soundsRegular(text: string): boolean {
  return REGULAR.test(plain(text));
}

export function mentionsSetup(header: string): boolean {
  return SETUP.test(plain(header));
}

/** What a worker's factors or percentages are of, if some headings say it and do not say both. */
export function factorMeaningIn(headings: string[]): "time" | "speed" | undefined {
  const [speed, time] = [SPEED, OF_TIME].map((words) => headings.some((heading) => words.test(plain(heading))));
  return speed === time ? undefined : speed ? "speed" : "time";
}

/** Whether a worksheet's name says that it lists the workers. */
export function soundsLikeTeam(name: string): boolean {
  return plain(name)
    .split(" ")
    .some(
      (word) =>
        meaningOf(word) === "worker" ||
        /^(?:team|equip[oae]|people|person(?:al|nel)|fa[ck]?t(?:or|eur)(?:e?s|en)?)$/.test(word),
    );
}
