import type { JSX } from "preact";
import type { Card } from "../../cards.ts";

const ENGLISH = {
  language: "English",
  station: "Your station",
  day: "Day",
  headers: ["No.", "Job", "Pieces", "From", "Until"],
  wasBegun: "You have already begun this job.",
  goesOn: "You finish it on another day.",
};

const WORDS = {
  "en-GB": ENGLISH,
  es: {
    language: "Español",
    station: "Tu puesto",
    day: "Día",
    headers: ["N.º", "Trabajo", "Piezas", "Desde", "Hasta"],
    wasBegun: "Ya has empezado este trabajo.",
    goesOn: "Lo terminas otro día.",
  },
  pt: {
    language: "Português",
    station: "Seu posto",
    day: "Dia",
    headers: ["N.º", "Trabalho", "Peças", "Início", "Fim"],
    wasBegun: "Você já começou este trabalho.",
    goesOn: "Você termina em outro dia.",
  },
  de: {
    language: "Deutsch",
    station: "Ihr Arbeitsplatz",
    day: "Tag",
    headers: ["Nr.", "Auftrag", "Stück", "Von", "Bis"],
    wasBegun: "Sie haben damit schon angefangen.",
    goesOn: "Sie machen an einem anderen Tag weiter.",
  },
  fr: {
    language: "Français",
    station: "Votre poste",
    day: "Jour",
    headers: ["N°", "Travail", "Pièces", "Début", "Fin"],
    wasBegun: "Vous avez déjà commencé ce travail.",
    goesOn: "Vous le terminez un autre jour.",
  },
} satisfies Record<string, typeof ENGLISH>;

export type Language = keyof typeof WORDS;
export const LANGUAGES = Object.entries(WORDS).map(([code, { language }]): [Language, string] => [
  code as Language,
  language,
]);

/** In millimetres on A4 or Letter, and the letters of a job's name that surely fit a line. */
const ROOM = { ofPage: 165, ofRow: 6, ofLine: 12, ofRemark: 11, letters: 11 };

/** Browsers do not all repeat a table's head, so a long day becomes several cards, each with the name. */
function inPages(card: Card): Card[] {
  const pages: Card[] = [];
  let left = 0;
  for (const line of card.lines) {
    const height =
      ROOM.ofRow +
      ROOM.ofLine * Math.ceil(line.job.length / ROOM.letters) +
      ROOM.ofRemark * (Number(line.wasBegun) + Number(line.goesOn));
    if (height > left) {
      pages.push({ ...card, lines: [] });
      left = ROOM.ofPage;
    }
    pages[pages.length - 1].lines.push(line);
    left -= height;
  }
  return pages;
}

export function Cards({ cards, language }: { cards: Card[]; language: Language }): JSX.Element {
  const words = WORDS[language];
  const [dates, numbers] = [
    new Intl.DateTimeFormat(language, { dateStyle: "full", timeZone: "UTC" }),
    new Intl.NumberFormat(language),
  ];
  const hasQuantities = cards.some(({ lines }) => lines.some(({ quantity }) => quantity !== undefined));
  const headers = words.headers.filter((_, column) => hasQuantities || column !== 2);
  return (
    <div lang={language}>
      {cards.flatMap(inPages).map(({ person, station, day, lines }) => (
        <table class="handout">
          <thead>
            <tr>
              <td colSpan={headers.length}>
                <h2>{person}</h2>
                <p>{day && ("date" in day ? dates.format(day.date) : `${words.day} ${day.number}`)}</p>
                <p>
                  {words.station}
                  {language === "fr" ? "\u00a0: " : ": "}
                  <b>{station}</b>
                </p>
              </td>
            </tr>
            <tr>
              {headers.map((header) => (
                <th scope="col">{header}</th>
              ))}
            </tr>
          </thead>
          {lines.map(({ tag, job, quantity, from, to, wasBegun, goesOn }) => (
            <tbody>
              <tr>
                <td>
                  <b>{tag}</b>
                </td>
                <td class="job">{job}</td>
                {hasQuantities && <td>{quantity !== undefined && numbers.format(quantity)}</td>}
                <td>{from}</td>
                <td>{to}</td>
              </tr>
              {(wasBegun || goesOn) && (
                <tr>
                  <td class="remark" colSpan={headers.length}>
                    {wasBegun && words.wasBegun} {goesOn && words.goesOn}
                  </td>
                </tr>
              )}
            </tbody>
          ))}
        </table>
      ))}
    </div>
  );
}
