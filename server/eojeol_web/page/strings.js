// All that the page says, in Korean and in English.

const STRINGS = {
  title: ["어절 · 한국어 맞춤법 검사기", "eojeol · Korean spelling checker"],
  name: ["어절", "eojeol"],
  motto: [
    "글자 수 제한도, 업로드도 없는 맞춤법 검사기",
    "Korean spelling and spacing, with no limit and no upload",
  ],
  help: ["도움말", "Help"],
  close: ["닫기", "Close"],
  otherLanguage: ["English", "한국어"],
  licences: ["라이선스", "Licences"],

  preset: ["글의 종류", "Preset"],
  default: ["일반", "General"],
  formal: ["공문서", "Formal"],
  technical: ["기술 문서", "Technical"],
  casual: ["편한 글", "Casual"],
  defaultMeans: ["맞춤법과 띄어쓰기를 표준대로 검사합니다.", "Spelling and spacing, by the standard."],
  formalMeans: [
    "문체, 어려운 말, 공문서 표기도 살핍니다.",
    "Also style, plain words and the forms of official writing.",
  ],
  technicalMeans: ["업계에서 굳어진 외래어 표기는 그대로 둡니다.", "The trade’s loanword spellings pass."],
  casualMeans: ["입말과 유행어는 그대로 둡니다.", "Spoken forms and slang pass."],

  yourText: ["검사할 글", "Your text"],
  placeholder: ["여기에 글을 쓰거나 붙여 넣으세요.", "Type or paste Korean here."],
  trySample: ["예문으로 해 보기", "Try a sample"],
  dropHint: [
    "한글(.hwp, .hwpx)이나 워드(.docx) 파일을 끌어다 놓아도 됩니다.",
    "Or drop a file here, such as .hwp, .hwpx or .docx.",
  ],
  dropHere: ["여기에 놓으면 검사합니다", "Drop the file to check it"],
  undo: ["되돌리기", "Undo"],
  redo: ["다시 하기", "Redo"],
  changes: ["바뀐 곳", "Changes"],
  changeCount: ["바뀐 곳 {count}", "Changes {count}"],
  clear: ["지우기", "Clear"],
  cleared: ["글을 지웠습니다. 되돌리기로 살릴 수 있습니다.", "Cleared. Undo brings it back."],
  copy: ["복사", "Copy"],
  copied: ["글을 복사했습니다.", "Copied."],
  notCopied: [
    "브라우저가 복사를 막았습니다. 글을 선택해 두었으니 Ctrl+C를 누르세요.",
    "The browser refused to copy. The text is selected: press Ctrl+C.",
  ],
  withSpaces: ["공백 포함", "With spaces"],
  withoutSpaces: ["공백 제외", "Without"],
  characters: ["{count}자", "{count}"],
  bytes: ["바이트", "Bytes"],
  countsMean: [
    "줄바꿈은 공백 한 자로, 한글은 2바이트로 셉니다.",
    "A line break counts as one space, and a syllable as two bytes.",
  ],

  openFile: ["파일 열기", "Open"],
  download: ["교정본 내려받기", "Download the copy"],
  textCopy: ["원본은 그대로 두고 사본에만 고칩니다.", "The original stays as it is."],
  revisedCopy: ["서식은 그대로 두고 사본에만 고칩니다.", "The copy keeps the formatting."],
  trackedCopy: ["고친 곳은 사본에 변경 내용으로 표시됩니다.", "The copy has the fixes as tracked changes."],
  plainCopy: [
    "교정본은 .txt입니다. 서식을 살리려면 한글에서 .hwpx로 저장해 여세요.",
    "The copy is a .txt. To keep the formatting, save this as .hwpx and open that.",
  ],
  keepParagraphs: [
    "이 파일에서는 문단을 나누거나 합칠 수 없습니다.",
    "The paragraphs of this file cannot be split or joined.",
  ],
  skipped: [
    "{count}곳은 파일에 넣지 못했습니다. 원래 프로그램에서 직접 고쳐 주세요.",
    "{count} of the changes could not be put in the file. Please make them in its own program.",
  ],
  fileTooLarge: [
    "{name}: 크기 제한({count} MiB)을 넘습니다.",
    "{name}: larger than the limit of {count} MiB.",
  ],
  unreadable: [
    "{name}: 읽을 수 없습니다. 폴더가 아닌 파일을 골라 주세요.",
    "{name} cannot be read. Choose a file, not a folder.",
  ],
  noText: ["{name}: 검사할 글이 없습니다.", "{name} holds no text."],

  total: ["고칠 곳 {count}", "{count} to fix"],
  results: ["검사 결과", "Findings"],
  waiting: ["글을 넣으면 고칠 곳과 그 까닭이 여기에 나옵니다.", "What to fix, and why, will appear here."],
  clean: ["고칠 곳을 찾지 못했습니다.", "Nothing to fix was found."],
  kinds: ["표시할 종류", "Kinds to show"],
  spelling: ["맞춤법", "Spelling"],
  spacing: ["띄어쓰기", "Spacing"],
  grammar: ["문법", "Grammar"],
  style: ["표현", "Style"],
  hint: ["참고", "Hint"],
  fixAll: ["확실한 {count}곳 고치기", "Fix {count} certain"],
  fixAlike: ["{count}곳 모두 고치기", "Fix all {count}"],
  fixed: ["{count}곳을 고쳤습니다.", "Fixed {count}."],
  noneFixed: [
    "링크나 표, 코드가 깨질 수 있어 그대로 두었습니다.",
    "Left as it is, since a link, a table or a program may depend on it.",
  ],
  changeTo: ["고치기: {old} → {new}", "Change {old} to {new}"],
  remove: ["삭제", "Remove"],
  ignore: ["무시", "Ignore"],
  unignore: ["무시한 {count}곳 다시 보기", "Show {count} ignored"],
  earlier: ["앞의 {count}곳 보기", "Show {count} earlier"],
  later: ["뒤의 {count}곳 보기", "Show {count} later"],
  wrongExample: ["틀린 예: ", "Wrong: "],
  rightExample: ["바른 예: ", "Right: "],

  myWords: ["내 낱말", "My words"],
  addWord: ["내 낱말에 추가", "Add to my words"],
  added: ["내 낱말에 추가했습니다: {name}", "Added to my words: {name}"],
  newWord: ["이름이나 전문 용어", "A name or a term"],
  add: ["추가", "Add"],
  removeWord: ["삭제: {name}", "Remove {name}"],
  allowed: ["이 표기 허용", "allowed as written"],
  serverWords: [
    "여기 넣은 말에는 밑줄을 긋지 않습니다. 명령줄과 편집기에서도 같은 낱말을 씁니다.",
    "These get no underline, here, on the command line or in your editor.",
  ],
  browserWords: [
    "여기 넣은 말에는 밑줄을 긋지 않습니다. 이 브라우저에만 저장됩니다.",
    "These get no underline. They are kept in this browser only.",
  ],

  checking: ["검사하는 중…", "Checking…"],
  reading: ["파일을 읽는 중…", "Reading the file…"],
  writing: ["교정본을 만드는 중…", "Writing the copy…"],
  downloading: [
    "사전을 내려받는 중… 처음 한 번만 받으면 됩니다.",
    "Downloading the dictionary. This happens only once.",
  ],
  starting: ["검사기를 준비하는 중…", "Starting the checker…"],
  serverStopped: [
    "서버가 멈춰서 검사할 수 없습니다. 글은 그대로 있습니다. eojeol을 다시 실행하면 이어서 검사합니다.",
    "The server has stopped. Your text is safe, and checking goes on when you start eojeol again.",
  ],
  browserStopped: [
    "검사기를 불러오지 못했습니다. 글은 그대로 있습니다. 인터넷 연결을 확인하고 새로 고쳐 주세요.",
    "The checker could not be loaded. Your text is safe. Check the connection, and reload.",
  ],
  fault: [
    "검사하다가 오류가 났습니다. 글은 그대로 있습니다. ({name})",
    "Checking failed. Your text is safe. ({name})",
  ],
  notKept: [
    "브라우저에 글을 보관할 수 없습니다. 창을 닫기 전에 복사해 두세요.",
    "The browser cannot keep this draft. Copy it before you close the page.",
  ],
  serverPrivacy: [
    "글은 직접 실행한 eojeol이 검사하며 다른 곳으로 보내지 않습니다. 쓰던 글은 ‘지우기’를 누를 때까지 이 브라우저에 남습니다.",
    "Your own eojeol checks the text, and sends it nowhere. The draft stays in this browser until you clear it.",
  ],
  browserPrivacy: [
    "글은 이 브라우저 안에서 검사하며 어디로도 보내지 않습니다. 한 번 열고 나면 인터넷 없이도 쓸 수 있습니다. 쓰던 글은 ‘지우기’를 누를 때까지 남습니다.",
    "The text is checked inside this browser, and sent nowhere. After one visit the page works offline. The draft stays until you clear it.",
  ],

  firstKey: ["F8을 누르면 고칠 곳 목록으로 갑니다.", "Press F8 for the list of findings."],
  keysAnywhere: ["단축키 (맥에서는 Ctrl 대신 ⌘)", "Keys (⌘ for Ctrl on a Mac)"],
  keysInList: ["목록에서", "In the list"],
  keyToList: [
    "다음 고칠 곳으로. Shift를 함께 누르면 이전 곳으로",
    "To the next finding; with Shift, the one before",
  ],
  keyFixAll: ["확실한 곳 모두 고치기", "Fix all that is certain"],
  keyUndo: ["되돌리기. Shift를 함께 누르면 다시 하기", "Undo; with Shift, redo"],
  keyMove: ["앞뒤로 옮기기", "Move"],
  keyApply: ["제안대로 고치기", "Apply a suggestion"],
  keyAlike: ["같은 곳 모두 고치기", "Fix all alike"],
  keyToText: ["글의 그 자리로 돌아가기", "Back to that place in the text"],
};

export const SAMPLE = `제가 이 회사에 지원하게된 까닭은 간단합니다. 좋은 글이 좋은 제품을 만든다고 믿기 때문입니다.

대학에서는 학보사 기자로 삼 년을 보냈습니다. 처음에는 원고가 빨간 줄로 뒤덮이기 일쑤였지만, 몇일씩 고쳐 쓰다 보니 어느새 후배의 글을 다듬을수있는 사람이 됬습니다. 그때 읽은 책를 지금도 곁에 두고 있습니다.

맡은 역활이 무엇이든 금새 배우겠습니다. 동료들의 슬기 를 모으면 어떤 메세지도 또렷하게 전할 수 있다고 생각합니다. 면접에서 뵙겠습니다.`;

/** @typedef {keyof typeof STRINGS} Phrase */

/**
 * @param {Phrase} phrase
 * @param {Record<string, string | number>} values
 */
export function say(phrase, values = {}) {
  const template = STRINGS[phrase][document.documentElement.lang === "en" ? 1 : 0];
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name].toLocaleString("en"));
}

/**
 * Words each element that names a phrase in `data-text`, `data-label` or `data-placeholder`.
 * @param {string} language
 */
export function speak(language) {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("[data-text], [data-label]")) {
    const { text, label, placeholder } = /** @type {Record<string, Phrase>} */ (
      /** @type {HTMLElement} */ (element).dataset
    );
    if (text) element.textContent = say(text);
    if (label) element.ariaLabel = say(label);
    if (label && element.matches("button")) element.setAttribute("title", say(label));
    if (placeholder) element.setAttribute("placeholder", say(placeholder));
  }
}
