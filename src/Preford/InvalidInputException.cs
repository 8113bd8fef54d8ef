namespace Preford;

/// <summary>Input that Preford cannot use. The message says where the fault is, what it is, and what to do.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Creates the exception with a message for the person who gave the input.</summary>
    public InvalidInputException(string message)
        : base(Printable.Of(message ?? ""))
    {
    }

    /// <summary>Creates the exception with a message, and the failure that revealed the fault.</summary>
    public InvalidInputException(string message, Exception innerException)
        : base(Printable.Of(message ?? ""), innerException)
    {
    }

    internal InvalidInputException(string problem, Remedy remedy, Exception? innerException = null)
        : base(Printable.Of($"{problem} {remedy.Text}"), innerException) => Remedy = remedy;

    internal Remedy? Remedy { get; init; }
}
