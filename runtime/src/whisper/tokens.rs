//! Whisper's tokens: the pieces of text, and the marks that set the task.

/// A row of the decoder's table of embeddings.
pub type Token = usize;

/// The codes of Whisper's languages, in the order of their tokens.
const LANGUAGES: &str = "en zh de es ru ko fr ja pt tr pl ca nl ar sv it id hi fi vi he uk el ms \
    cs ro da hu ta no th ur hr bg lt la mi ml cy sk te fa lv bn sr az sl kn et mk br eu is hy ne \
    mn bs kk sq sw gl mr pa si km sn yo so af oc ka be tg sd gu am yi lo uz fo ht ps tk nn mt sa \
    lb my bo tl mg as tt haw ln ha ba jw su";
/// What eSpeak NG or ISO 639 calls some of them.
const SYNONYMS: [(&str, &str); 4] = [("cmn", "zh"), ("nb", "no"), ("jv", "jw"), ("fil", "tl")];

/// How far each mark lies after the end of text, which follows the pieces of text.
const START_OF_TRANSCRIPT: usize = 1;
const FIRST_LANGUAGE: usize = 2;
const TRANSCRIBE: usize = 102;
const NO_SPEECH: usize = 105;
const NO_TIMESTAMPS: usize = 106;

/// One of the languages that Whisper was trained on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Language {
    pub code: &'static str,
    place: usize,
}

impl Language {
    pub const ENGLISH: Self = Self {
        code: "en",
        place: 0,
    };

    /// From a code such as `de`, `pt-br` or `pt_BR`.
    pub fn of(code: &str) -> Option<Self> {
        let family = code.trim().split(['-', '_']).next()?.to_lowercase();
        let synonym = SYNONYMS.iter().find(|(other, _)| *other == family);
        let wanted = synonym.map_or(&*family, |(_, own)| own);
        let mut codes = LANGUAGES.split_whitespace().enumerate();
        let (place, code) = codes.find(|(_, code)| *code == wanted)?;
        Some(Self { code, place })
    }
}

/// The bytes of each piece of text. A piece may be a part of a character.
#[derive(Clone, PartialEq)]
pub struct Tokens(pub Vec<Box<[u8]>>);

impl Tokens {
    /// The length of a prompt.
    pub const PROMPT: usize = 4;

    pub fn end_of_text(&self) -> Token {
        self.0.len()
    }

    /// How many tokens are used, the marks included. The timestamps after them are not.
    pub fn count(&self) -> usize {
        self.end_of_text() + NO_TIMESTAMPS + 1
    }

    /// What the decoder predicts, after the first token of a prompt, if it hears no speech.
    pub fn no_speech(&self) -> Token {
        self.end_of_text() + NO_SPEECH
    }

    /// What asks for a transcript in `language`.
    pub fn prompt(&self, language: Language) -> [Token; Self::PROMPT] {
        let language = FIRST_LANGUAGE + language.place;
        [START_OF_TRANSCRIPT, language, TRANSCRIBE, NO_TIMESTAMPS]
            .map(|mark| self.end_of_text() + mark)
    }

    /// Any part of a character is left out.
    pub fn text(&self, tokens: impl IntoIterator<Item = Token>) -> String {
        let pieces = tokens.into_iter().filter_map(|token| self.0.get(token));
        let bytes = Vec::from_iter(pieces.flatten().copied());
        bytes.utf8_chunks().map(|chunk| chunk.valid()).collect()
    }
}
