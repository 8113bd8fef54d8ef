using System.Text;

namespace Preford.Search.Templates;

/// <summary>Reads clauses of the form <c>[+][field:](word | "phrase")</c>, with <c>{slots}</c> and, in URLs, <c>*</c>.</summary>
internal sealed class TemplateParser(string text)
{
    private const int Shown = 30;

    private int _at;

    private char Next => _at < text.Length ? text[_at] : ' ';

    public List<TemplateClause> Parse()
    {
        if (text.Length > SearchLimits.TemplateLength)
        {
            throw Fault(SearchLimits.TemplateLength, "the template is too long", "Shorten it.");
        }

        List<TemplateClause> clauses = [];
        for (; _at < text.Length; _at++)
        {
            if (!char.IsWhiteSpace(Next))
            {
                int start = _at;
                clauses.Add(ReadClause());
                if (clauses.Count > 1 && clauses.Exists(clause => clause.IsVector))
                {
                    throw Fault(start, "vector: and nearest: stand alone", "Put all their text in quotes, or make two rankers.");
                }
            }
        }

        return clauses.Count > 0 ? clauses : throw Fault(0, "the template is empty", "Write one such as {query}.");
    }

    private TemplateClause ReadClause()
    {
        if (Next == '-')
        {
            throw Fault(_at, "words cannot be excluded", @"Leave the - out, or write \- for a hyphen.");
        }

        bool isRequired = Take('+');
        Field field = ReadField();
        int start = _at;
        bool isQuoted = Take('"');
        if (isQuoted && field == Field.Stems)
        {
            throw Fault(start, "stems have no phrases", "Leave out the quotes, or leave out stems:.");
        }

        List<TemplatePart> parts = ReadParts(field, isQuoted);
        if (isQuoted && !Take('"'))
        {
            throw Fault(start, "this quote is never closed", "Add a \" at the end of the phrase.");
        }

        if (!char.IsWhiteSpace(Next))
        {
            throw Fault(_at, "a phrase touches other text", "Put a space between them.");
        }

        string written = string.Concat(parts.Select(part => part.Text));
        bool hasText = parts.Exists(part => part.IsSlot)
            || (field == Field.Url ? written.Trim().Length > 0 : written.EnumerateRunes().Any(Rune.IsLetterOrDigit));
        return hasText
            ? new(field, isRequired, isQuoted, parts)
            : throw Fault(
                start, "there is nothing to search for here", "Give a word, a phrase or a slot, with no space before it.");
    }

    private Field ReadField()
    {
        int length = text.Skip(_at).TakeWhile(char.IsAsciiLetter).Count();
        if (length == 0 || text.ElementAtOrDefault(_at + length) != ':')
        {
            return Field.Any;
        }

        string name = text.Substring(_at, length);
        Field field = name.ToLowerInvariant() switch
        {
            "title" => Field.Title,
            "body" => Field.Body,
            "url" => Field.Url,
            "stems" => Field.Stems,
            "vector" => Field.Vector,
            "nearest" => Field.Nearest,
            _ => throw Fault(
                _at, $"there is no field {name}", @"Use title:, body:, url:, stems:, vector: or nearest:, or \: for a colon."),
        };
        _at += length + 1;
        return field;
    }

    private List<TemplatePart> ReadParts(Field field, bool isQuoted)
    {
        List<TemplatePart> parts = [];
        for (; _at < text.Length && Next != '"' && (isQuoted || !char.IsWhiteSpace(Next)); _at++)
        {
            parts.Add(Next switch
            {
                '{' => new(ReadSlot(), IsSlot: true),
                '}' => throw Fault(_at, "this } closes no slot", @"Remove it, or write \} for a brace."),
                '*' when field == Field.Url => new(" "),
                '*' => throw Fault(_at, "a wildcard works only after url:", @"Remove it, or write \* for a star."),
                '\\' when _at + 1 == text.Length => throw Fault(_at, @"a \ has nothing after it", @"Remove it, or write \\."),
                '\\' => new(text[++_at].ToString()),
                _ => new(Next.ToString()),
            });
        }

        return parts;
    }

    /// <summary>Reads from the opening brace, and stops on the closing one.</summary>
    private string ReadSlot()
    {
        int start = _at++;
        while (char.IsLetterOrDigit(Next) || Next == '_')
        {
            _at++;
        }

        return Next != '}' ? throw Fault(
            start, "this slot is not closed after its name", "Write it like {name}: letters, digits or _.")
            : _at == start + 1 ? throw Fault(start, "this slot has no name", "Write it like {name}.")
            : text[(start + 1).._at].ToLowerInvariant();
    }

    private bool Take(char expected)
    {
        bool isThere = Next == expected;
        _at += isThere ? 1 : 0;
        return isThere;
    }

    private InvalidInputException Fault(int at, string what, string remedy)
    {
        string before = text[Math.Max(0, at - Shown)..at], after = text[at..Math.Min(text.Length, at + Shown)];
        return new(Invariant($"Template character {at + 1} ({before}▶{after}): {what}. {remedy}"));
    }
}
