namespace Preford.Search.Engines;

/// <summary>An engine could not do what it was asked, or no ranker answered. The message says why.</summary>
public sealed class SearchException(string message, Exception? innerException = null) : IOException(message, innerException);
