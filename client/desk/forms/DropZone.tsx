import { useState, type ReactNode } from 'react';

export function DropZone({
  onDrop,
  children,
}: {
  onDrop: (dropped: DataTransfer) => void;
  children: ReactNode;
}): ReactNode {
  const [over, setOver] = useState(false);
  return (
    <div
      className="drop-zone"
      data-over={over}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        onDrop(event.dataTransfer);
      }}
    >
      {children}
    </div>
  );
}
