namespace Exports.Local;

/// <summary>Something that the person at the keyboard can put right. Printed without a stack trace.</summary>
public sealed class StartException(string message, Exception? cause = null) : Exception(message, cause);
