namespace Preford.Models.Formulas;

/// <summary>The number that sets a method up.</summary>
/// <param name="Owner">The method, as its paper spells it.</param>
/// <param name="Name">The name in model files and flags.</param>
/// <param name="Default">The value where none is given.</param>
/// <param name="Min">The lowest value.</param>
/// <param name="Max">The highest value.</param>
internal sealed record Parameter(string Owner, string Name, double Default, double Min, double Max)
{
    /// <summary>The values that tuning tries besides the default.</summary>
    public required IReadOnlyList<double> Trials { get; init; }

    public bool IsWhole { get; init; }

    public void Check(double value)
    {
        if (!(value >= Min && value <= Max) || (IsWhole && !double.IsInteger(value)))
        {
            string number = IsWhole ? "whole number" : "number";
            throw new InvalidInputException(
                Invariant($"{Owner}'s {Name} is {value}. Give it a {number} from {Min} to {Max:N0}; {Default} is usual."));
        }
    }
}
