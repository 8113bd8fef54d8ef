namespace Preford.Search.Templates;

/// <summary>Literal text, the name of a slot, or a wildcard.</summary>
internal readonly record struct TemplatePart(TemplatePart.Kinds Kind, string Text)
{
    public enum Kinds
    {
        Literal,
        Slot,
        Wildcard,
    }

    public string TextIn(IReadOnlyDictionary<string, string> slots) => Kind == Kinds.Slot ? slots[Text] : Text;
}
