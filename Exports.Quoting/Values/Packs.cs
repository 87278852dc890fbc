namespace Exports.Quoting.Reading.Orders;

/// <summary>So many boxes, rolls or the like.</summary>
public sealed record Packs(decimal Count, string Container);
