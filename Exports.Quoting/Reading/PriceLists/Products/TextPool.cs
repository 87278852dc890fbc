using System.Runtime.InteropServices;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>
/// Lets a dictionary be searched by text while its keys are only places in one array. As strings, a million keys would be a million
/// objects for the collector to move.
/// </summary>
internal sealed class TextPool
    : IEqualityComparer<TextPool.Place>,
        IAlternateEqualityComparer<ReadOnlySpan<char>, TextPool.Place>
{
    private readonly List<char> characters = [];

    public ReadOnlySpan<char> this[Place place] =>
        CollectionsMarshal.AsSpan(characters).Slice(place.Start, place.Length);

    public Place Create(ReadOnlySpan<char> alternate)
    {
        characters.AddRange(alternate);
        return new(characters.Count - alternate.Length, alternate.Length);
    }

    public bool Equals(ReadOnlySpan<char> alternate, Place other) => alternate.SequenceEqual(this[other]);

    public bool Equals(Place x, Place y) => Equals(this[x], y);

    public int GetHashCode(ReadOnlySpan<char> alternate) => string.GetHashCode(alternate);

    public int GetHashCode(Place obj) => GetHashCode(this[obj]);

    internal readonly record struct Place(int Start, int Length);
}
