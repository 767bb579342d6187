using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Hazardry.Reports;

/// <summary>What Linux and macOS know of a file, and .NET does not tell.</summary>
/// <param name="Id">The same under every name of the file, hard links included.</param>
/// <param name="Mode">Its type and permissions.</param>
/// <param name="Owner">The user who owns it.</param>
/// <param name="Group">The group that owns it.</param>
internal sealed record UnixFile((ulong Device, ulong Node) Id, int Mode, uint Owner, uint Group)
{
    private const int TypeBits = 0xF000;
    private const int RegularType = 0x8000;
    private const int StatusBytes = 256;

    public bool IsRegular => (Mode & TypeBits) == RegularType;

    /// <summary>The file that a path leads to; null if there is none, or if the system cannot say.</summary>
    public static UnixFile? At(string path)
    {
        byte[] name = Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0');
        try
        {
            if (OperatingSystem.IsLinux())
                return OnLinux(name);
            return OperatingSystem.IsMacOS() ? OnMac(name) : null;
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Gives a file this one's owner and group, as far as allowed. Returns whether it got the group.</summary>
    public bool PassOwnersTo(SafeFileHandle file)
    {
        const uint Unchanged = uint.MaxValue;
        int descriptor = (int)file.DangerousGetHandle();
        return ChangeOwners(descriptor, Owner, Group) == 0 || ChangeOwners(descriptor, Unchanged, Group) == 0;
    }

    /// <summary>Reads a <c>struct statx</c>, which unlike <c>struct stat</c> is alike on every processor.</summary>
    private static UnixFile? OnLinux(byte[] name)
    {
        const int CurrentFolder = -100;
        const uint BasicFields = 0x7FF;
        byte[] status = new byte[StatusBytes];
        if (LinuxStatus(CurrentFolder, name, flags: 0, BasicFields, status) != 0)
            return null;

        return new(
            Id: (Device: BitConverter.ToUInt64(status, 136), Node: BitConverter.ToUInt64(status, 32)),
            Mode: BitConverter.ToUInt16(status, 28),
            Owner: BitConverter.ToUInt32(status, 20),
            Group: BitConverter.ToUInt32(status, 24)
        );
    }

    /// <summary>Reads a <c>struct stat</c> with 64-bit node numbers.</summary>
    private static UnixFile? OnMac(byte[] name)
    {
        byte[] status = new byte[StatusBytes];
        bool isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        int outcome = isIntel ? IntelMacStatus(name, status) : MacStatus(name, status);
        if (outcome != 0)
            return null;

        return new(
            Id: (Device: BitConverter.ToUInt32(status, 0), Node: BitConverter.ToUInt64(status, 8)),
            Mode: BitConverter.ToUInt16(status, 4),
            Owner: BitConverter.ToUInt32(status, 16),
            Group: BitConverter.ToUInt32(status, 20)
        );
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int LinuxStatus(int folder, byte[] name, int flags, uint fields, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int MacStatus(byte[] name, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int IntelMacStatus(byte[] name, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwners(int descriptor, uint owner, uint group);
}
