// The usual words of a header, in English, Spanish, Portuguese, German and French, without accents. A word suggests what
// its own column is, and says nothing of any other. A star stands for the start of a compound.
import { withoutUnit } from "../durations.ts";

/** A header of several known words has the first of their meanings. */
export const WORDS = {
  sum: "total totale totaux totais subtotal sum overall suma soma somme *summe gesamt gesamtzeit gesamtergebnis insgesamt mean average avg media promedio moyenne mittelwert durchschnitt max maximum min minimum median",
  due: "due deadline delivery plazo prazo entrega *termin frist echeance delai livraison",
  priority: "priority prio prioridad prioridade prioritat priorite",
  detail:
    "date price cost revenue customer week year note comment remark fecha data precio preco coste costo custo cliente semana nota *datum *preis kosten kunde woche kw prix cout client semaine",
  setup: "setup changeover preparacion cambio troca rusten *rustzeit reglage",
  measure:
    "lead weight size length width height count amount batch value peso tamano tamanho longitud durchlaufzeit gewicht grosse lange breite poids taille longueur",
  quantity:
    "quantity quantities qty quant pcs units pieces cantidad cant unidades uds piezas quantidade qtd qtde pecas *menge anzahl stuck stuckzahl stk losgrosse quantite qte",
  worker:
    "worker operator employee person staff who trabajador trabajadora operario operaria operador operadora empleado persona trabalhador funcionario colaborador pessoa *arbeiter *arbeiterin werker bediener ouvrier operateur operatrice travailleur employe salarie personne",
  team: "team people personnel personal equipo equipa equipe factor faktor faktoren facteur",
  machine:
    "machine station workstation workcenter center centre resource stage operation process maquina estacion puesto recurso operacion proceso estacao posto operacao processo maschine maschinen arbeitsplatz arbeitsgang vorgang poste ressource",
  step: "step seq sequence op paso secuencia etapa passo sequencia schritt reihenfolge etape",
  job: "job trabajo trabalho *auftrag auftrage travail travaux",
  id: "id no nr num number *nummer numero code codigo ref reference referencia sku # index pos position row",
  thing:
    "order product part item article task lot model name description tarea pedido orden producto pieza articulo lote modelo nombre descripcion tarefa ordem produto peca artigo encomenda nome descricao produkt teil bauteil artikel aufgabe bezeichnung tache commande ordre produit piece nom designation",
  speed:
    "speed efficiency performance productivity pace eficiencia rendimiento rendimento productividad produtividade velocidad velocidade ritmo effizienz leistung geschwindigkeit efficacite rendement vitesse cadence",
  regular: "regular regulare regulier standard normal default base estandar padrao none",
  time: "time duration cycle tiempo duracion tempo duracao *zeit dauer temps duree",
};

export type Meaning = keyof typeof WORDS;

/** These change nothing of a header's meaning. */
const FILLERS = /^(?:of|per|by|in|de|del|do|da|du|des|en|por|par|pro|je|the|los|las|work|grand|processing|percent)$/;
/** These are telling even among unknown words, as in "Days until due". */
const TELLING = /^(?:qty|quantity|cantidad|quantidade|menge|quantite|due|deadline|priority|price)$/;
const LONGEST_HEADER = 80;

const MEANINGS = Object.keys(WORDS) as Meaning[];
const PATTERNS = MEANINGS.map((meaning) => WORDS[meaning].replaceAll(" ", "|").replaceAll("*", "\\p{L}*"));
const [EXACT, PLURAL] = ["", "e?s"].map((ending) =>
  PATTERNS.map((words) => new RegExp(`^(?:${words})${ending}$`, "u")),
);

function wordsOf(text: string): string[] {
  const letters = text.slice(0, LONGEST_HEADER).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const words =
    letters
      .replace("ß", "ss")
      .replace(/\bset.up/, "setup")
      .match(/[\p{L}\p{N}]+|#/gu) ?? [];
  return words.filter((word) => !FILLERS.test(word));
}

function meaningOfWord(word: string): Meaning | undefined {
  const placeIn = (patterns: RegExp[]): number => patterns.findIndex((pattern) => pattern.test(word));
  return MEANINGS[placeIn(EXACT)] ?? MEANINGS[placeIn(PLURAL)];
}

/** All its words must be known, so that "Order picking" and "Data entry" stay machines. */
export function meaningOf(header: string): Meaning | undefined {
  const words = wordsOf(withoutUnit(header).replace(/[([].*[)\]]/, " "));
  const meanings = words.map(meaningOfWord);
  if (!meanings.includes(undefined)) return MEANINGS.find((meaning) => meanings.includes(meaning));
  const telling = words.some((word) => TELLING.test(word)) ? "measure" : undefined;
  return meanings.find((meaning) => meaning === "sum" || meaning === "setup") ?? telling;
}

/** Whether a sheet's name says that it lists people. */
export function namesTeam(name: string): boolean {
  return wordsOf(name).some((word) => ["worker", "team"].includes(meaningOfWord(word) ?? ""));
}

/** What a title declares percentages to be of, as "Worker efficiency" and "% of standard time" do. */
export function percentagesIn(title: string): "time" | "speed" | undefined {
  const meanings = wordsOf(title).map(meaningOfWord);
  if (meanings.includes(undefined) || meanings.includes("speed") === meanings.includes("time")) return undefined;
  return meanings.includes("speed") ? "speed" : /%|percent/i.test(title) ? "time" : undefined;
}

export const NUMBERED_JOB = /^(?:j|job)[ _-]?\d+$/i;
export const NUMBERED_MACHINE = /^(?:m|mc|machine|m[aá]quina|maschine|station)[ _-]?\d+:?$/i;
/** The labels above the sizes of a matrix, such as "n m". */
export const SIZES = /^#?\s*(?:n|(?:number of )?jobs)\W+(?:m|(?:number of )?machines)(?:\W+(?:workers|seed))?\W*$/i;
