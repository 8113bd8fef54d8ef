using Preford.Rankings;

namespace Preford.Models;

/// <summary>Tells where the signals that a model is given differ from those it learned from.</summary>
internal static class SignalFit
{
    private const int NamesShown = 10;

    public static void RefuseOtherKinds(Model model, SignalColumns given)
    {
        for (int index = 0; index < given.Count; index++)
        {
            if (OtherKind(model, given[index].Name, given[index].Kind) is { } fault)
            {
                throw new InvalidInputException(fault);
            }
        }
    }

    /// <summary>Refuses a signal of another kind, and warns of lesser differences.</summary>
    public static void Check(Model model, IReadOnlyDictionary<string, SignalKind> given, Action<InputWarning> warn)
    {
        if (OtherKinds(model, given).FirstOrDefault() is { } fault)
        {
            throw new InvalidInputException(fault);
        }

        foreach (string warning in Warnings(model, given))
        {
            warn(new(warning));
        }
    }

    public static IEnumerable<string> Warnings(Model model, IReadOnlyDictionary<string, SignalKind> given)
    {
        foreach (string absent in Absent(model, given.Keys))
        {
            yield return absent;
        }

        if (Listed(given.Keys.Except(model.Signals.Keys)) is { } unknown)
        {
            yield return $"The model has no weights for the signals {unknown}. Learn with them to use them.";
        }

        foreach (string fault in OtherKinds(model, given))
        {
            yield return fault;
        }
    }

    public static IEnumerable<string> Absent(Model model, IEnumerable<string> given) =>
        Listed(model.Signals.Keys.Except(given)) is { } absent
            ? [$"The model expects the signals {absent}, which are not given, and so order nothing."]
            : [];

    public static IEnumerable<string> OtherKinds(Model model, IReadOnlyDictionary<string, SignalKind> given) =>
        given.Select(signal => OtherKind(model, signal.Key, signal.Value)).OfType<string>();

    private static string? OtherKind(Model model, string name, SignalKind given) =>
        model.Signals.TryGetValue(name, out SignalKind trained) && trained != given
            ? $"The signal {name} was a {JsonNames.Of(trained)} in training, but is a {JsonNames.Of(given)} now. "
                + "Give it as it was, or under another name."
            : null;

    private static string? Listed(IEnumerable<string> names) =>
        names.Order(ByteOrder.Instance).ToArray() is [_, ..] all ? Words.Some(all, NamesShown, name => name) : null;
}
