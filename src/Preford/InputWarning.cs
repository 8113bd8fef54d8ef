namespace Preford;

/// <summary>Input that Preford could use, but that may not be what was meant, such as queries without judgments.</summary>
public sealed class InputWarning
{
    internal InputWarning(string message) => Message = Printable.Of(message);

    internal InputWarning(Remedy remedy)
        : this(remedy.Text) => Remedy = remedy;

    internal InputWarning(string problem, Remedy remedy)
        : this($"{problem} {remedy.Text}") => Remedy = remedy;

    /// <summary>Says what was found, and what became of it. It is for people to read, and its wording may change.</summary>
    public string Message { get; }

    internal Remedy? Remedy { get; init; }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
